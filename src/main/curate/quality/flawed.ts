import { flawInfo, flawsFor, type Flaw } from '../../../shared/flaws.ts';
import { UserError } from '../../base/errors.ts';
import type { JobControl } from '../../jobs/control.ts';
import { inList } from '../../project/database.ts';
import type { Project } from '../../project/project.ts';
import type { Workspace } from '../../project/workspace.ts';
import { openFrom } from '../../vision/eyes/index.ts';
import { measureMissing } from './measure-missing.ts';

export interface FlawedFace {
  id: number;
  /** The measure that fell short. Lower is worse. */
  value: number;
}

const size = 'max(faces.width, faces.height)';
const smallestSize = 40;
const leastSharpness = 0.16;
const mostSampled = 20_000;

const measuredFaces = `faces JOIN pictures ON pictures.id = faces.picture_id
  LEFT JOIN surroundings USING (picture_id) LEFT JOIN face_measures ON face_id = faces.id`;

/** Detectors stop a box at the edge, so one that touches it counts as cut, by as much as it is out of proportion. */
function shareInside(start: string, length: string, usualLength: string): string {
  const from = `(${start} - coalesce(area ->> '${start}', 0))`;
  const [to, room] = [`${from} + faces.${length}`, `coalesce(area ->> '${length}', pictures.${length})`];
  const inside = `min(${to}, ${room}) - max(${from}, 0)`;
  const touches = `${from} < 0.5 OR ${to} > ${room} - 0.5`;
  return `iif(${touches}, min(0.95, (${inside}) / max(faces.${length}, ${usualLength})), 1)`;
}

/** A face has the flaw when the SQL expression is under the limit. */
const rules: Record<Flaw, { value: string; limit: number; needs?: 'pixels' | 'eyes' }> = {
  blurred: { value: 'sharpness', limit: leastSharpness, needs: 'pixels' },
  tiny: { value: size, limit: smallestSize },
  dark: { value: 'highlights', limit: 0.33, needs: 'pixels' },
  bright: { value: '1 - shadows', limit: 0.2, needs: 'pixels' },
  'cut-off': {
    value: `${shareInside('x', 'width', '0.85 * faces.height')} * ${shareInside('y', 'height', '1.15 * faces.width')}`,
    limit: 1,
    needs: 'pixels',
  },
  // A tiny or blurred face's eyes are a smudge, which passes for closed.
  'closed-eyes': {
    value: `iif(${size} < ${smallestSize} OR sharpness < ${leastSharpness}, NULL, eye_openness)`,
    limit: openFrom,
    needs: 'eyes',
  },
  text: { value: '1 - text_share', limit: 1, needs: 'pixels' },
};

export async function measureFor(workspace: Workspace, flaws: Flaw[], control: JobControl): Promise<void> {
  const { kind } = workspace.project.settings;
  const misfit = flaws.find((flaw) => !flawsFor(kind).includes(flaw));
  if (misfit) throw new UserError(`"${flawInfo[misfit].title}" does not apply to ${kind} projects.`);
  const needs = flaws.flatMap((flaw) => rules[flaw].needs ?? []);
  if (needs.length > 0) await measureMissing(workspace, needs.includes('eyes'), control);
}

/** Worst first, from what has been measured so far. */
export function facesWithFlaw(
  { db }: Project,
  flaw: Flaw,
  { rejectedToo = false, among }: { rejectedToo?: boolean; among?: number[] } = {},
): FlawedFace[] {
  return db.rows(
    `SELECT faces.id, ${rules[flaw].value} AS value
     FROM ${measuredFaces}
     WHERE value < ? AND (? OR state <> 'rejected') ${among ? `AND faces.id IN ${inList}` : ''}
     ORDER BY value, faces.id`,
    rules[flaw].limit,
    Number(rejectedToo),
    ...(among ? [JSON.stringify(among)] : []),
  );
}

/** The faces that are blurred, dark, bright or tiny. In a large project this is far quicker than a search for each. */
export function poorFaces({ db }: Project): number[] {
  const has = (flaw: Flaw) => `${rules[flaw].value} < ${rules[flaw].limit}`;
  return db.values(
    `SELECT face_id FROM face_measures INDEXED BY measures WHERE ${has('blurred')} OR ${has('dark')} OR ${has('bright')}
     UNION ALL SELECT id FROM faces WHERE ${has('tiny')}`,
  );
}

/** For a face, the median measure of the project's faces or of those in the pictures of its label, whichever is lower. */
export function usualMeasure({ db }: Project, flaw: Flaw): (faceId: number) => number {
  const median = (condition: string, ...parameters: unknown[]) =>
    db.value<number | null>(
      `SELECT median(${rules[flaw].value})
       FROM ${measuredFaces}
       WHERE ${condition}`,
      ...parameters,
    ) ?? Infinity;
  const step = Math.ceil(db.count('SELECT max(id) FROM faces') / mostSampled);
  const medians = new Map<number | null, number>([[null, median('faces.id % ? = 0', BigInt(step))]]);
  return (faceId) => {
    const labelId =
      db.value<number | null>(
        'SELECT pictures.label_id FROM faces JOIN pictures ON pictures.id = picture_id WHERE faces.id = ?',
        faceId,
      ) ?? null;
    if (!medians.has(labelId))
      medians.set(labelId, Math.min(medians.get(null)!, median('pictures.label_id = ?', labelId)));
    return medians.get(labelId)!;
  };
}
