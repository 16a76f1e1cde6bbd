import { buildParts } from '../build-parts.ts';
import { filesUnder, runNode, runSteps } from '../run-tool.ts';

if (!(await buildParts())) process.exit(1);

const words = process.argv.slice(2);
const benchmarks = filesUnder(['tests/benchmarks'], /\.bench\.ts$/).filter(
  (file) => words.length === 0 || words.some((word) => file.includes(word)),
);
if (benchmarks.length === 0) {
  console.error(`error: no benchmark has "${words.join('" or "')}" in its name`);
  process.exit(2);
}
await runSteps(benchmarks.map((file) => [file, () => runNode('--import', 'tsx', file)]));
