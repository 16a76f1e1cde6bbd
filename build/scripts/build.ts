import { buildParts, PART_NAMES } from '../build-parts.ts';

const names = process.argv.slice(2);
if (names.some((name) => !PART_NAMES.includes(name))) {
  console.error(`usage: npm run build [-- ${PART_NAMES.join('|')}]`);
  process.exitCode = 2;
} else if (!(await buildParts(names.length > 0 ? names : PART_NAMES))) {
  process.exitCode = 1;
}
