import { registerFeature } from '../../platform/feature.ts';
import { Welcome } from './welcome.tsx';

registerFeature({ startScreens: [{ Content: Welcome }] });
