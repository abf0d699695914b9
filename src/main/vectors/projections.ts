// The projections that a project keeps.
import type { TeachReport } from '../../shared/learn.ts';
import type { Project } from '../project/project.ts';
import type { Projection } from './projection.ts';
import { sourceModel } from './sources.ts';

export interface StoredProjection {
  id: number;
  /** The name that its vectors are stored under. */
  key: string;
  source: string;
  fingerprint: string;
  report: TeachReport;
}

const keyOf = (id: number): string => `taught:${id}`;
const bytesOf = (values: Float32Array): Buffer =>
  Buffer.from(values.buffer, values.byteOffset, values.byteLength);
const floatsOf = (bytes: Buffer): Float32Array => new Float32Array(Uint8Array.from(bytes).buffer);

/** Only a projection of the present source counts, so one lapses when the embedder changes. */
function findProjection(project: Project, condition: string): StoredProjection | undefined {
  const row = project.db.row<{ id: number; source: string; fingerprint: string; report: string }>(
    `SELECT id, source, fingerprint, report FROM projections WHERE source = ? AND ${condition} ORDER BY id DESC`,
    sourceModel(project),
  );
  return row && { ...row, key: keyOf(row.id), report: JSON.parse(row.report) as TeachReport };
}

export const projectionInUse = (project: Project): StoredProjection | undefined =>
  findProjection(project, 'in_use');
export const lastProjection = (project: Project): StoredProjection | undefined =>
  findProjection(project, 'true');

export function readProjection({ db }: Project, id: number): Projection {
  const row = db.row<{ centre: Buffer; weights: Buffer }>(
    'SELECT centre, weights FROM projections WHERE id = ?',
    id,
  )!;
  const centre = floatsOf(row.centre);
  return { centre, weights: { data: floatsOf(row.weights), dimensions: centre.length } };
}

export function facesSeenBy({ db }: Project, id: number): Set<number> {
  return new Set(JSON.parse(db.value<string>('SELECT seen FROM projections WHERE id = ?', id)!) as number[]);
}

function stopUsing({ db }: Project): void {
  db.run('UPDATE projections SET in_use = 0');
  db.run("DELETE FROM embeddings WHERE model LIKE 'taught:%'");
}

type Trained = Omit<StoredProjection, 'id' | 'key'> & { projection: Projection; seen: number[] };

export function storeProjection(
  project: Project,
  { source, fingerprint, report, projection, seen }: Trained,
): void {
  project.db.transaction(() => {
    if (report.adopted) stopUsing(project);
    project.db.run('DELETE FROM projections WHERE NOT in_use');
    project.db.run(
      'INSERT INTO projections (source, in_use, fingerprint, report, seen, centre, weights) VALUES (?, ?, ?, ?, ?, ?, ?)',
      ...[source, Number(report.adopted), fingerprint, JSON.stringify(report), JSON.stringify(seen)],
      ...[bytesOf(projection.centre), bytesOf(projection.weights.data)],
    );
  });
  project.emit('changed', 'edit');
}

/** Goes back to the untaught vectors. Returns the id that `restoreProjection` takes, or null if none was in use. */
export function dropProjection(project: Project): number | null {
  const dropped = projectionInUse(project);
  project.db.transaction(() => stopUsing(project));
  project.emit('changed', 'edit');
  return dropped?.id ?? null;
}

/** Takes back a drop. False if the projection has gone since, or was never adopted. */
export function restoreProjection(project: Project, id: number): boolean {
  const restored = project.db.run(
    `UPDATE projections SET in_use = 1
     WHERE id = ? AND report ->> 'adopted' AND NOT EXISTS (SELECT 1 FROM projections WHERE in_use)`,
    id,
  );
  project.emit('changed', 'edit');
  return restored > 0;
}
