import { setImmediate } from 'node:timers/promises';
import type { MapSettings } from '../../../shared/map.ts';
import type { JobControl } from '../../jobs/control.ts';
import type { Pool } from '../../jobs/pool.ts';
import { defineTask, type ReportProgress } from '../../jobs/task.ts';
import { searchWithTeam } from '../../neighbours/find.ts';
import { handOver, receive, type MatrixFile } from '../../neighbours/hand-over.ts';
import { rowCount, type Matrix } from '../../neighbours/matrix.ts';
import { withTeam, type Team } from '../../neighbours/team.ts';
import { liveFrame } from '../live-frame.ts';
import { seededRandom } from '../random.ts';
import { bothWays, weighNeighbours } from './affinities.ts';
import { settle, type Settling } from './settle.ts';
import { startBesideNeighbours, startFromVectors } from './start.ts';

export interface TsneOptions extends MapSettings {
  /** Three coordinates for each of the last rows. These stay where they are, and the other rows are placed among them. */
  pinned?: Float32Array;
  /** The rows' faces. With these, progress carries live frames. */
  liveIds?: number[];
}

const frameIntervalMs = 120;
const E = (n: string, d: number) => Number(process.env[n] ?? d);

/** Neighbours gather under a strong pull, which then fades so that the map can spread. */
function exaggerations(strongest: number, gathering: number, fading: number, spreading: number): number[] {
  return Array.from({ length: gathering + fading + spreading }, (_, step) => {
    const faded = Math.max(0, Math.min(1, (step - gathering) / fading));
    return strongest ** (1 - faded);
  });
}

async function prepare(
  team: Team,
  vectors: Matrix,
  options: TsneOptions,
  report: ReportProgress,
): Promise<Settling> {
  const { dimensions, pinned } = options;
  const count = rowCount(vectors);
  const moving = count - (pinned?.length ?? 0) / 3;
  const random = seededRandom(options.seed);
  const perplexity = Math.max(1, Math.min(options.perplexity, (count - 1) / 3));
  const neighbours = await searchWithTeam(team, vectors, Math.ceil(E('K', 3) * perplexity), report, moving);
  const edges = await weighNeighbours(team, neighbours, perplexity);
  if (pinned) {
    const positions = startBesideNeighbours(edges, pinned, count, dimensions, random);
    return { edges, positions, moving, exaggerations: exaggerations(4, 10, 20, 50) };
  }
  const positions = startFromVectors(vectors, dimensions, random);
  return {
    edges: bothWays(edges),
    positions,
    moving,
    exaggerations: exaggerations(E('EX', 12), E('G', 40), E('F', 60), E('S', 200)),
  };
}

export const runTsne = defineTask(
  import.meta.url,
  'runTsne',
  ({ matrix, threads, options }: { matrix: MatrixFile; threads: number; options: TsneOptions }, report) =>
    withTeam(threads, async (team) => {
      const settling = await prepare(team, await receive(matrix), options, report);
      const { positions, exaggerations } = settling;
      let reportedAt = -Infinity;
      for await (const done of settle(team, settling)) {
        if (performance.now() - reportedAt > frameIntervalMs) {
          const live = options.liveIds && liveFrame(options.dimensions, options.liveIds, positions);
          report({ done, total: exaggerations.length, detail: 'Settling', live });
          reportedAt = performance.now();
        }
        // Lets the reports leave the process.
        await setImmediate();
      }
      return positions.slice();
    }),
);

/** Three coordinates for each row; the third is zero in two dimensions. The same seed gives the same map. */
export async function tsne(
  pool: Pool,
  vectors: Matrix,
  options: TsneOptions,
  control: JobControl,
): Promise<Float32Array> {
  if (rowCount(vectors) < 2) return new Float32Array(3 * rowCount(vectors));
  return handOver(vectors, (matrix) =>
    pool.run(runTsne, { matrix, threads: pool.size, options }, { ...control, timeoutMs: null }),
  );
}
