import { formatInfo } from '../../../shared/export-formats.ts';
import { sum, type ExportSettings, type LabelOutcome } from '../../../shared/export.ts';
import { counted } from '../../../shared/text.ts';
import { facesWithFlaw } from '../../curate/quality/flawed.ts';
import { inList } from '../../project/database.ts';
import { isUntidied } from '../../project/faces/sql.ts';
import type { Project } from '../../project/project.ts';
import type { Candidate } from './candidates.ts';
import { wantsClearCrops } from './filter.ts';
import { isAFace } from './scene.ts';
import type { SelectedLabel } from './select.ts';
import { listed } from './words.ts';

const fewestFaces = 10;
const mostImbalance = 3;

function thinLabels(labels: LabelOutcome[], fewest: number): string | false {
  const thin = labels.filter(({ originals, trimmed }) => sum(originals) + trimmed < fewest);
  return (
    thin.length > 0 &&
    `Thin, with fewer than ${counted(fewest, 'face')}: ${listed(thin.map(({ name }) => name))}. Collect more pictures.`
  );
}

function imbalance(labels: LabelOutcome[], { format }: ExportSettings): string | false {
  const trained = labels
    .map(({ name, originals, copies }) => ({ name, count: originals[0] + copies }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => a.count - b.count);
  const [least, most] = [trained[0], trained.at(-1)];
  if (!least || !most || most.count <= least.count * mostImbalance) return false;
  const remedy =
    'balance' in formatInfo(format).fixed ? '' : ' Raise the small labels or trim the large ones.';
  return `Imbalanced: ${most.name} has ${counted(most.count, 'face')} to train on, and ${least.name} has ${least.count}.${remedy}`;
}

function unreviewed({ db }: Project, ids: Set<number>): (string | false)[] {
  const countOf = (condition: string) =>
    db.values<number>(`SELECT id FROM faces WHERE ${condition}`).filter((id) => ids.has(id)).length;
  const [untidied, unsure] = [countOf(isUntidied), countOf('unsure')];
  return [
    untidied > 0 &&
      `Not tidied: ${counted(untidied, 'face')}, which may include strangers, copies and things that are no face. ` +
        'Tidy the project, then export again.',
    unsure > 0 && `Included although tidy is unsure of the label: ${counted(unsure, 'face')}.`,
  ];
}

function unboxed({ db }: Project, faces: Candidate[], ids: Set<number>): string | false {
  const pictureIds = JSON.stringify([...new Set(faces.map(({ pictureId }) => pictureId))]);
  const count = db
    .values<number>(`SELECT id FROM faces WHERE picture_id IN ${inList} AND ${isAFace}`, pictureIds)
    .filter((id) => !ids.has(id)).length;
  return (
    count > 0 &&
    `Without a box in the exported pictures: ${counted(count, 'unlabelled, rejected or filtered face')}. ` +
      'A detector would learn to miss such faces. Delete the boxes that are on no face.'
  );
}

/** A cap trims these faces first, so only the labels that have too few others are named. */
function withText(project: Project, labels: SelectedLabel[]): string | false {
  const flawed = new Set(facesWithFlaw(project, 'text').map(({ id }) => id));
  const names = labels.flatMap(({ name, faces, trimmed }) => {
    const count = faces.flat().filter(({ id }) => flawed.has(id)).length - trimmed;
    return count > 0 ? `${name} (${trimmed > 0 ? 'at least ' : ''}${count})` : [];
  });
  return (
    names.length > 0 &&
    `Crops with text, such as subtitles: ${listed(names)}. Leave out the flaw "text" to do without them.`
  );
}

/** What still deserves a look. None of it changes the export. */
export function adviceOn(project: Project, labels: SelectedLabel[], settings: ExportSettings): string[] {
  const kept = labels.filter(({ originals }) => sum(originals) > 0);
  const faces = kept.flatMap((label) => label.faces.flat());
  const ids = new Set(faces.map(({ id }) => id));
  const { holds } = formatInfo(settings.format);
  return [
    ...unreviewed(project, ids),
    thinLabels(kept, Math.min(fewestFaces, project.settings.target)),
    imbalance(kept, settings),
    holds === 'boxes' && unboxed(project, faces, ids),
    holds === 'crops' && !wantsClearCrops(settings) && withText(project, kept),
  ].filter((advice) => advice !== false);
}
