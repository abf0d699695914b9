// The grid, edits and import memory at two sizes of project. Name `queries`, `window` or `memory` to run only those.
// `--million` takes that many faces in their place.
import { table } from '../src/main/cli/output.ts';
import { importPeakMegabytes } from './scale/memory.ts';
import { timeQueries } from './scale/queries.ts';
import { syntheticProject } from './scale/synthetic-project.ts';
import { timeWindow } from './scale/window.ts';
import { isQuick, wants } from './support/timing.ts';

const sizes = process.argv.includes('--million') ? [1_000_000] : isQuick ? [20_000] : [20_000, 200_000];

if (wants('queries') || wants('window')) {
  const columns: Record<string, number>[] = [];
  for (const size of sizes) {
    const folder = await syntheticProject(size);
    columns.push({
      ...(wants('queries') && (await timeQueries(folder))),
      ...(wants('window') && (await timeWindow(folder))),
    });
  }
  const rows = Object.keys(columns[0]!).map((name) => [
    name,
    ...columns.map((column) => column[name]!.toFixed(1)),
  ]);
  console.log(table([['ms at this many faces', ...sizes], ...rows]));
}

for (const files of wants('memory') ? sizes : []) {
  console.log(`Importing ${files} files: at most ${(await importPeakMegabytes(files)).toFixed(0)} MB`);
}
