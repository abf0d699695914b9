// Our t-SNE beside scikit-learn's and openTSNE's, on the same vectors and cores.
//
//   npm run bench -- tsne                                  5,000 and 50,000 points with both peers, then 100,000 alone
//   npm run bench -- tsne --points 50000 --peer openTSNE   one size and one peer; `--peer none` runs ours alone
//   npm run bench -- tsne --project FOLDER                 a project's own vectors
//   npm run bench -- tsne --quick                          2,000 points
//
// Our time runs from vectors in memory to positions, and includes starting the worker. A peer's leaves out its imports.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { rowCount, type Matrix } from '../src/main/base/matrix.ts';
import { unwatched } from '../src/main/jobs/control.ts';
import { Pool } from '../src/main/jobs/pool.ts';
import { defineTask } from '../src/main/jobs/task.ts';
import { tsne } from '../src/main/map/tsne/tsne.ts';
import { handOver, type MatrixFile } from '../src/main/neighbours/hand-over.ts';
import { defaultMapSettings } from '../src/shared/map.ts';

interface Result {
  seconds: number;
  /** By the size of the neighbourhood. */
  trustworthiness: Record<string, number>;
}

const python = process.env.FACESET_BENCH_PYTHON;

export const resourcesUsed = defineTask(import.meta.url, 'resourcesUsed', () => process.resourceUsage());

function askPython(action: string, { file, dimensions }: MatrixFile, argument: string | number): Result {
  const args = [join(import.meta.dirname, 'peers/tsne.py'), action, file, dimensions, argument].map(String);
  return JSON.parse(execFileSync(python!, args, { encoding: 'utf8' })) as Result;
}

function show(name: string, { seconds, trustworthiness }: Result): void {
  const scores = Object.entries(trustworthiness).map(
    ([k, score]) => `trustworthiness@${k} ${score.toFixed(4)}`,
  );
  console.log(`  ${name.padEnd(13)}${seconds.toFixed(1).padStart(6)} s  ${scores.join('  ')}`);
}

async function compare(vectors: Matrix, peers: string[]): Promise<void> {
  const pool = new Pool();
  console.log(`${rowCount(vectors)} points of ${vectors.dimensions} values, ${pool.size} cores`);
  const began = performance.now();
  const positions = await tsne(pool, vectors, defaultMapSettings, unwatched);
  const seconds = (performance.now() - began) / 1000;
  const worker = await pool.run(resourcesUsed, undefined);
  await pool.close();
  const gigabytes = ((worker.maxRSS + process.resourceUsage().maxRSS) * 1024) / 1e9;
  const cpuSeconds = (worker.userCPUTime + worker.systemCPUTime) / 1e6;
  console.log(
    `  peak memory, engine and worker: ${gigabytes.toFixed(2)} GB; the worker's CPU time: ${cpuSeconds.toFixed(1)} s`,
  );
  if (!python) return show('Faceset', { seconds, trustworthiness: {} });

  await handOver(vectors, async (matrix) => {
    writeFileSync(`${matrix.file}.layout`, positions);
    show('Faceset', { ...askPython('score', matrix, `${matrix.file}.layout`), seconds });
    for (const peer of peers) {
      const result = askPython(peer, matrix, pool.size);
      show(peer, result);
      console.log(`  Faceset is ${(result.seconds / seconds).toFixed(1)} times as fast as ${peer}`);
    }
  });
}

if (import.meta.main) {
  const text = { type: 'string' } as const;
  const { values } = parseArgs({
    options: { points: text, peer: text, project: text, quick: { type: 'boolean' } },
  });
  const { generatedVectors, projectVectors } = await import('./tsne/vectors.ts');
  const peers = ['scikit-learn', 'openTSNE'].filter((name) => (values.peer ?? name) === name);
  if (peers.length === 0 && values.peer !== 'none')
    throw new Error('--peer is scikit-learn, openTSNE or none.');
  if (!python)
    console.log('Set FACESET_BENCH_PYTHON to a Python with scikit-learn and openTSNE for peers and scores.');
  if (values.project) await compare(projectVectors(values.project), peers);
  else if (values.points || values.quick)
    await compare(generatedVectors(Number(values.points ?? 2000)), peers);
  else
    for (const count of [5000, 50_000, 100_000])
      await compare(generatedVectors(count), count > 50_000 ? [] : peers);
}
