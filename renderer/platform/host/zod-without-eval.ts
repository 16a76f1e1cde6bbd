import { config } from 'zod';

// Zod would try to compile its parsers with `Function`, which the content policy forbids.
config({ jitless: true });
