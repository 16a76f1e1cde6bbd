import { z } from 'zod';
import { integerField, section, switchField } from '../setting-fields.ts';

const FILE_NAME_MESSAGE = 'must be a file name of up to 30 letters, digits, dots, - or _';

export const httpSchema = section({
  port: integerField({ min: 1, max: 65535, fallback: 80 }, "The web server's TCP port."),
  defaultFile: z
    .string(FILE_NAME_MESSAGE)
    .regex(/^[\w.-]{1,30}$/, FILE_NAME_MESSAGE)
    .default('index.htm')
    .describe('The page that stands for a folder. Where it is missing, index.html is tried.'),
  storage: z
    .enum(['program', 'external'], 'must be program or external')
    .default('program')
    .describe('Where the pages live: in program memory, or in external flash (Ethernet, Wi-Fi G).'),
  upload: switchField(false, 'Take new pages at /mpfsupload. Needs pages in external flash.'),
  post: switchField(true, 'Accept POST requests.'),
  authentication: switchField(true, 'Ask HTTPNeedsAuth which pages need a password.'),
  cookies: switchField(false, "Read a request's cookies, and send those that the program sets."),
  dataBytes: integerField(
    { min: 50, max: 1000, fallback: 100 },
    'The size of curHTTP.data, which limits a path, a query string and cookies.',
  ),
}).prefault({});

export type HttpSettings = z.output<typeof httpSchema>;
