// Runs benchmarks one after another, beside peers from PyPI. See docs/performance.md.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pythonEnvironment } from '../scripts/python-environment.ts';
import { dataPath } from './detect/data.ts';

const usual = ['detect-speed', 'import-speed', 'video-speed', 'export-speed'];
const others = [
  ...['scale', 'tsne', 'curate-speed', 'teach-speed', 'words-speed', 'guided-path'],
  ...['detect-accuracy', 'casts', 'curate', 'duplicates', 'eyes', 'flaws', 'teach', 'learn-agreement'],
  ...['tidy', 'episodes', 'fit-judge', 'tidy-classifier', 'neighbourhood', 'variants', 'bars', 'text'],
];

function stop(message: string, code: number): never {
  console.error(message);
  process.exit(code);
}

// Whatever follows the name is the benchmark's own.
const words = process.argv.slice(2);
const asked = words[0]?.startsWith('-') ? undefined : words.shift();
const known = [...usual, ...others];
const names = asked === undefined ? usual : known.filter((name) => asked === 'all' || asked === name);
if (names.length === 0) stop(`Name one of: all, ${known.join(', ')}.`, 2);
if (!existsSync(dataPath())) stop(`The benchmarks need the test pictures in ${dataPath()}.`, 1);

process.env.FACESET_BENCH_PYTHON ??= pythonEnvironment(
  'peers',
  join(import.meta.dirname, 'peers', 'requirements.txt'),
);
for (const name of names) {
  console.log(`\n== ${name}`);
  const args = [join(import.meta.dirname, `${name}.ts`), ...words];
  if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}
