import { forMainBoard, MAIN_BOARD } from '../../../shared/boards/board-name.ts';
import { registerFeature } from '../../platform/feature.ts';
import { api } from '../../platform/host/api.ts';
import { addPartCommand } from './add-part.tsx';
import { BenchPane } from './bench-pane.tsx';
import { useControls } from './bench-store.ts';
import { LiveBoard } from './live-board.tsx';
import { PartsSection } from './parts-section.tsx';
import { speedCommands, useSpeed } from './speed.tsx';

registerFeature({
  commands: [addPartCommand, ...speedCommands],
  rightPane: [BenchPane],
  benchSections: [PartsSection, LiveBoard],
  start() {
    api.run.on('speedChanged', (speed) => useSpeed.setState({ speed }));
    api.bench.on(
      'controlsChanged',
      forMainBoard((controls) => useControls.setState(controls, true)),
    );
  },
  async restore() {
    useSpeed.setState({ speed: await api.run.speed() });
    useControls.setState(await api.bench.controls({ boardName: MAIN_BOARD }), true);
  },
});
