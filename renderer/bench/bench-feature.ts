import type { Feature } from '../shell/feature.ts';
import { LiveBoard } from './live-board.tsx';

export const benchFeature: Feature = { benchSections: [LiveBoard] };
