import type { SourcePlace } from '../../../shared/diagnostic.ts';
import { createStore } from '../../platform/create-store.ts';

/** No path inside a project has a colon, so these ids cannot clash with those of files. */
const TOOL_PREFIX = 'tool:';

interface TabsState {
  /** A file's tab has its path as id. */
  ids: string[];
  activeId?: string;
  /** While the tabs of a project that has just been opened are on their way. */
  isRestoring?: boolean;
  /** Set to move the keyboard into the editor, and to the line if there is one. */
  reveal?: SourcePlace;
}

export const useTabs = createStore<TabsState>({ ids: [] });

export const toolTabId = (toolId: string): string => TOOL_PREFIX + toolId;

/** Empty while there is no tab. */
export const activeTabId = (): string => useTabs.getState().activeId ?? '';

export function showTab(id: string, reveal?: SourcePlace): void {
  const { ids } = useTabs.getState();
  useTabs.setState({ ids: ids.includes(id) ? ids : [...ids, id], activeId: id, reveal });
}

export function openTool(toolId: string): void {
  showTab(toolTabId(toolId));
}

export function removeTab(id: string): void {
  const { ids, activeId } = useTabs.getState();
  const rest = ids.filter((other) => other !== id);
  const neighbour = rest[Math.min(ids.indexOf(id), rest.length - 1)];
  useTabs.setState({ ids: rest, activeId: activeId === id ? neighbour : activeId });
}

export function renameTab(id: string, newId: string): void {
  const { ids, activeId } = useTabs.getState();
  useTabs.setState({
    ids: ids.map((other) => (other === id ? newId : other)),
    activeId: activeId === id ? newId : activeId,
  });
}

export function showNeighbourTab(step: 1 | -1): void {
  const { ids, activeId = '' } = useTabs.getState();
  showTab(ids[(ids.indexOf(activeId) + step + ids.length) % ids.length]);
}
