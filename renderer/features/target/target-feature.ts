import { registerFeature } from '../../platform/feature.ts';
import { TargetSelect } from './target-select.tsx';

registerFeature({ toolbarItems: [TargetSelect] });
