import { UserError } from '../base/errors.ts';
import type { JobControl } from '../jobs/control.ts';
import { WorkerLost, type Pool } from '../jobs/pool.ts';
import { forEachPicture } from '../process/for-each-picture.ts';
import { inList } from '../project/database.ts';
import { getFaces } from '../project/faces/read.ts';
import type { Project } from '../project/project.ts';
import type { Workspace } from '../project/workspace.ts';
import { describePixels, describers } from '../vision/describers/tasks.ts';
import { listDescribers, type DescriberInfo } from '../vision/models/registry.ts';
import { cutOut } from './cut-out.ts';
import { isTaggingStale, storeSeenTags, updateTags } from './tagging.ts';
import { inBytes } from './vectors.ts';

/** Small, so that faces which scroll into view, or a stop, need not wait long. */
const facesAtOnce = 16;
const onScreen = new WeakMap<Project, number[]>();

/** These faces are described next. */
export function noteOnScreen(project: Project, faceIds: number[]): void {
  onScreen.set(project, faceIds);
}

export function describersFor({ settings }: Project): DescriberInfo[] {
  const suited = listDescribers().filter(({ kinds }) => kinds.includes(settings.kind));
  return suited.sort((a, b) => Number(b.role === 'words') - Number(a.role === 'words'));
}

/** Labelled faces first, rejected ones last. Those whose picture is listed under Failed count only if they are named. */
export function undescribed({ db }: Project, model: string, among?: number[]): number[] {
  const isReadable =
    'picture_id NOT IN (SELECT pictures.id FROM failures CROSS JOIN pictures USING (source))';
  return db.values(
    `SELECT id FROM faces WHERE ${among ? `id IN ${inList}` : isReadable}
       AND NOT EXISTS (SELECT 1 FROM descriptions WHERE face_id = faces.id AND model = ?)
     ORDER BY state = 'rejected', label_id IS NULL, picture_id`,
    ...(among ? [JSON.stringify(among)] : []),
    model,
  );
}

/** `forEachPicture` would take a lost worker for the picture's fault, and list them all under Failed. */
const blameModel =
  ({ title }: DescriberInfo) =>
  (error: unknown): never => {
    throw error instanceof WorkerLost
      ? new UserError(`${title} crashed or hung. It may be short of memory.`)
      : error;
  };

async function describeBatch(
  workspace: Workspace,
  { model, ids, runner }: { model: DescriberInfo; ids: number[]; runner: Pool },
  signal: AbortSignal,
): Promise<void> {
  const { project, pool } = workspace;
  const tagsFor = model.role === 'words' ? await updateTags(workspace) : () => [];
  const byPicture = Map.groupBy(getFaces(project, ids), ({ pictureId }) => pictureId);
  const form = { kind: project.settings.kind, side: describers[model.role].side };
  await forEachPicture(
    workspace,
    {
      detail: '',
      pictureIds: [...byPicture.keys()],
      async compute(original) {
        const cut = await pool.runPatiently(cutOut, {
          original,
          faces: byPicture.get(original.id)!,
          ...form,
        });
        if ('reason' in cut) return cut;
        const described = cut.value.map((pixels) =>
          runner.run(describePixels, { model, pixels, threads: pool.size }, { signal }),
        );
        return { value: await Promise.all(described).catch(blameModel(model)) };
      },
      store({ id: pictureId }, descriptions) {
        for (const [at, { id, thumbnailKey }] of byPicture.get(pictureId)!.entries()) {
          // A box that has changed meanwhile is left for the next pass.
          if (getFaces(project, [id])[0]?.thumbnailKey !== thumbnailKey) continue;
          const { vector, tags } = descriptions[at]!;
          const bytes = vector && inBytes(vector);
          project.db.run('INSERT OR REPLACE INTO descriptions VALUES (?, ?, ?)', id, model.id, bytes);
          storeSeenTags(project, id, model.id, bytes ? tagsFor(bytes) : tags);
        }
      },
    },
    { signal, report: () => undefined },
  );
}

/** Shows each added describer the faces that it has not seen: these, or all. Without a describer it does nothing. */
export async function describeFaces(
  workspace: Workspace,
  { signal, report }: JobControl,
  among?: number[],
): Promise<void> {
  const { project } = workspace;
  for (const model of describersFor(project)) {
    if (model.role === 'words' && isTaggingStale(project)) await updateTags(workspace);
    const waiting = new Set(undescribed(project, model.id, among));
    const total = waiting.size;
    // A large model is opened once, not in every worker.
    await using runner = workspace.pool.apart();
    while (waiting.size > 0) {
      report({ done: total - waiting.size, total, detail: `Describing faces with ${model.title}` });
      const seen = (onScreen.get(project) ?? []).filter((id) => waiting.has(id));
      const ids = (seen.length > 0 ? seen : waiting).values().take(facesAtOnce).toArray();
      await describeBatch(workspace, { model, ids, runner }, signal);
      for (const id of ids) waiting.delete(id);
    }
  }
}
