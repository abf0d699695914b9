// Runs benchmarks one after another, beside peers from PyPI. See docs/performance.md.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { pythonEnvironment } from '../scripts/python-environment.ts';
import { dataPath } from './detect/data.ts';

const usual = ['detect-speed', 'import-speed', 'export-speed'];
const others = [
  ...['scale', 'tsne', 'curate-speed', 'teach-speed'],
  ...['detect-accuracy', 'curate', 'duplicates', 'eyes', 'flaws', 'teach', 'learn-agreement'],
];

function stop(message: string, code: number): never {
  console.error(message);
  process.exit(code);
}

const { values, positionals } = parseArgs({
  options: { quick: { type: 'boolean' } },
  allowPositionals: true,
});
const known = [...usual, ...others];
const names = positionals.includes('all') ? known : positionals.length > 0 ? positionals : usual;
if (names.some((name) => !known.includes(name))) stop(`Name any of: all, ${known.join(', ')}.`, 2);
if (!existsSync(dataPath())) stop(`The benchmarks need the test pictures in ${dataPath()}.`, 1);

process.env.FACESET_BENCH_PYTHON ??= pythonEnvironment(
  'peers',
  join(import.meta.dirname, 'peers', 'requirements.txt'),
);
for (const name of names) {
  console.log(`\n== ${name}`);
  const args = [join(import.meta.dirname, `${name}.ts`), ...(values.quick ? ['--quick'] : [])];
  if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}
