import './controls.css';
import './overlays.css';
import './content.css';
import './tree.css';

export { Button, IconButton } from './button.tsx';
export { Dialog, showDialog } from './dialog.tsx';
export { EmptyState } from './empty-state.tsx';
export { Meter } from './meter.tsx';
export { Notice, ToneIcon, type Tone } from './notice.tsx';
export { Pane } from './pane.tsx';
export { Select } from './select.tsx';
export { Table } from './table.tsx';
export { Tabs, type TabItem } from './tabs.tsx';
export { TextField } from './text-field.tsx';
