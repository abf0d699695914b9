// Pictures that say who each name is. They are read by a simpler rule than other files: one name a picture.
import { basename, dirname, parse } from 'node:path';
import type { Finding } from '../../shared/adding.ts';
import type { Failure, ProjectSettings } from '../../shared/project.ts';
import { counted } from '../../shared/text.ts';
import type { JobControl } from '../jobs/control.ts';
import { defineTask } from '../jobs/task.ts';
import type { Project } from '../project/project.ts';
import type { Workspace } from '../project/workspace.ts';
import { fileKindOf } from '../vision/file-kind.ts';
import { examplesOf, isStructural } from './folder-names.ts';
import type { ImportItem } from './item.ts';
import { eyesFor, likenessWithin } from './plan/likeness.ts';
import { enqueue } from './queue.ts';
import { noteFailure, noteUnderstood, type ImportResult } from './result.ts';
import type { StepOf } from './steps.ts';
import { walk } from './walk.ts';

const collection =
  /^(ref(erence)?s?|cast|char(acter)?s|portraits|official([ _-]art)?|people|names|downloads|desktop)$/i;
const unnamed =
  /^([\d\W_]*|[\da-f-]{16,}|(img|image|dsc[nf]?|pxl|photo|picture|screenshot|download|untitled)\b.*)$/i;

const folderName = (file: string): string | null => {
  const name = basename(dirname(file));
  return collection.test(name) || isStructural(name) ? null : name;
};

/** `Ada 2.png`, `Ada_02.png` and `Ada (1).png` are all Ada. */
function fileName(file: string): string | null {
  const name = parse(file).name.replace(/([ _-]+\d{1,4}| ?\(\d+\))+$/, '');
  return unnamed.test(name.replaceAll('_', ' ')) ? null : name;
}

/** `Ada/masked.png` and `Class 2/Ada.png` differ only in their faces. */
export const showOnePerson = defineTask(
  import.meta.url,
  'showOnePerson',
  async ({ files, settings }: { files: string[]; settings: ProjectSettings }, report) => {
    const eyes = eyesFor(settings, report);
    return likenessWithin([await eyes.look(files.slice(0, 12))], eyes.match) >= eyes.match;
  },
);

/** Who each picture is, by its folder or else by its own name. It changes nothing. */
export async function planReferences(
  { project, pool }: Workspace,
  { roots, options }: StepOf<'list'>,
  control: JobControl,
  tally: ImportResult,
): Promise<{ items: ImportItem[]; failures: Failure[] }> {
  const [items, failures, byFile] = [[] as ImportItem[], [] as Failure[], [] as string[]];
  for (const root of roots) {
    const sourceOf = (file: string) => root.source + file.slice(root.file.length);
    const files: string[] = [];
    for await (const found of walk(root.file)) {
      if ('reason' in found) failures.push({ source: sourceOf(found.file), reason: found.reason });
      else if (['picture', 'animation'].includes(fileKindOf(found.file))) files.push(found.file);
      else if (found.file === root.file)
        failures.push({ source: root.source, reason: 'a reference must be a picture' });
      else tally.skipped++;
    }
    const loose = files.filter((file) => dirname(file) === root.file);
    const mayBeCast =
      !options.label && options.level !== 0 && roots.length === 1 && new Set(loose.map(fileName)).size > 1;
    const isCast =
      mayBeCast && !(await pool.run(showOnePerson, { files: loose, settings: project.settings }, control));
    for (const file of files) {
      const source = sourceOf(file);
      const ownFirst = file === root.file || (isCast && loose.includes(file));
      const folder = options.level === 0 && file !== root.file ? basename(root.source) : folderName(source);
      const label = options.label ?? (ownFirst ? (fileName(source) ?? folder) : (folder ?? fileName(source)));
      if (label === null)
        failures.push({
          source,
          reason: 'neither its name nor its folder says who it is; add it with a label',
        });
      else items.push({ source, file, label, deliberate: true, reference: true, link: options.link });
      if (label !== null && !options.label && label !== folder) byFile.push(label);
    }
  }
  const labels = Map.groupBy(items, ({ label }) => label!);
  const how =
    byFile.length > 0
      ? `The files' own names were taken for ${examplesOf(byFile)}.`
      : 'The folders name them.';
  const finding: Finding = {
    says: `These are references, which are not exported. ${options.label ? '' : how}`.trim(),
  };
  noteUnderstood(tally, {
    ...{
      pictures: items.length,
      videos: 0,
      labelCount: labels.size,
      findings: items.length > 0 ? [finding] : [],
    },
    labels: Object.fromEntries(Array.from(labels, ([label, { length }]) => [label, length])),
  });
  return { items, failures };
}

export async function queueReferences(
  ...[workspace, step, control, tally]: Parameters<typeof planReferences>
): Promise<void> {
  const { items, failures } = await planReferences(workspace, step, control, tally);
  workspace.project.store(() => {
    enqueue(workspace.project, items);
    for (const failure of failures) noteFailure(workspace.project, tally, failure);
  });
}

/** What to tell about the references of an import that cannot do their job as they are. */
export function notesOnReferences({ db }: Project, importNumber: number): string[] {
  const pictures = db.rows<{ source: string; faces: number }>(
    `SELECT source, face_count AS faces FROM pictures
     WHERE reference AND id IN (SELECT picture_id FROM picture_sources WHERE seen_in = ?)`,
    importNumber,
  );
  const note = (faulty: typeof pictures, words: string) =>
    faulty.length === 0
      ? []
      : `${counted(faulty.length, 'reference shows', 'references show')} ${words}: ${examplesOf(faulty.map(({ source }) => source))}.`;
  return [
    note(
      pictures.filter(({ faces }) => faces === 0),
      'no face that could be found, and will count once you draw a box',
    ),
    note(
      pictures.filter(({ faces }) => faces > 1),
      'several faces, of which the most prominent was taken',
    ),
  ].flat();
}
