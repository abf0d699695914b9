import type { FaceShape } from '../../../shared/crop.ts';
import { formatInfo } from '../../../shared/export-formats.ts';
import { splits, sum, type ExportSettings, type Split } from '../../../shared/export.ts';
import type { FaceState } from '../../../shared/project.ts';
import { mostVaried } from '../../curate/most-varied.ts';
import { inList } from '../../project/database.ts';
import { getFaces } from '../../project/faces.ts';
import { getPictures, type StoredPicture } from '../../project/pictures.ts';
import type { Project } from '../../project/project.ts';
import { cardFiles } from '../card/files.ts';
import { randomFor } from '../chance.ts';
import type { Format } from '../format.ts';
import { spreadCopies } from './balance.ts';
import { copyMark, folderNames, stemOf, UniqueNames, type NameStyle } from './names.ts';
import type { SelectedLabel } from './select.ts';

export interface PlannedLabel {
  /** Its place among the sorted folder names, which is how torchvision and Keras number classes. */
  index: number;
  name: string;
  folder: string;
  /** How often a reader should go over its training faces, where that stands in for copies. */
  repeats: number;
}

export interface PlannedFace extends FaceShape {
  id: number;
  state: FaceState;
}

/** A face in the export, or a copy of one. */
export interface Sample {
  face: PlannedFace;
  picture: StoredPicture;
  label: PlannedLabel;
  split: Split;
  /** 0 for the original. */
  copy: number;
  /** A file name without its extension: of the crop within its label, or of the whole picture within the export. */
  name: string;
}

export interface Plan {
  /** In the order of their indices. */
  labels: PlannedLabel[];
  /** The samples of one picture are next to each other. */
  samples: Sample[];
}

type Placing = Pick<Sample, 'label' | 'split'> & { copies: number };

function planLabels(selected: SelectedLabel[], format: Format): Map<SelectedLabel, PlannedLabel> {
  const kept = selected.filter(({ originals }) => sum(originals) > 0);
  const folders = folderNames(
    kept.map(({ name }) => name),
    format.names,
    Object.values(cardFiles),
  );
  // UTF-8 sorts by code point, as Python does.
  const sortable = kept.map((label) => ({ label, key: Buffer.from(folders.get(label.name)!) }));
  sortable.sort((a, b) => a.key.compare(b.key));
  return new Map(
    sortable.map(({ label }, index) => {
      const { name, copies, originals } = label;
      const repeats = format.balancesByRepeats && copies > 0 ? 1 + copies / originals[0] : 1;
      return [label, { index, name, folder: folders.get(name)!, repeats }];
    }),
  );
}

function placeFaces(project: Project, labels: Map<SelectedLabel, PlannedLabel>, seed: number) {
  const placings = new Map<number, Placing>();
  for (const [{ faces, originals, copies, name }, label] of labels) {
    splits.forEach((split, at) => {
      const all = faces[at]!.map(({ id }) => id);
      const ids = all.length > originals[at]! ? mostVaried(project, all, originals[at]!) : all;
      const isCopied = split === 'train' && copies > 0 && label.repeats === 1;
      const spread = isCopied ? spreadCopies(ids.length, copies, randomFor(seed, 'copies', name)) : [];
      ids.forEach((id, index) => placings.set(id, { label, split, copies: spread[index] ?? 0 }));
    });
  }
  return placings;
}

/** Each face's number in its picture. Faces that are not exported count too, so a face keeps its name. */
function faceNumbers({ db }: Project, pictureIds: number[]): Map<number, number> {
  const rows = db.rows<{ id: number; number: number }>(
    `SELECT id, row_number() OVER (PARTITION BY picture_id ORDER BY id) AS number
     FROM faces WHERE picture_id IN ${inList}`,
    JSON.stringify(pictureIds),
  );
  return new Map(rows.map(({ id, number }) => [id, number]));
}

/** A picture's stem within a scope, the same each time that it is asked for. */
function stemGiver(style: NameStyle): (picture: StoredPicture, scope: string) => string {
  const unique = new UniqueNames();
  const given = new Map<string, string>();
  return ({ id, source }, scope) => {
    const key = `${scope}/${id}`;
    if (!given.has(key))
      given.set(key, unique.claim(`${scope}/${stemOf(source, style)}`).slice(scope.length + 1));
    return given.get(key)!;
  };
}

/** Turns a selection into named samples, with all that writing them needs. */
export function planSamples(
  project: Project,
  selected: SelectedLabel[],
  settings: ExportSettings,
  format: Format,
): Plan {
  const labels = planLabels(selected, format);
  const placings = placeFaces(project, labels, settings.seed);
  const facesByPicture = Map.groupBy(getFaces(project, [...placings.keys()]), (face) => face.pictureId);
  const pictureIds = [...facesByPicture.keys()];
  const numbers = faceNumbers(project, pictureIds);
  const stem = stemGiver(format.names);
  const holdsPictures = formatInfo(settings.format).holds === 'boxes';

  const samples: Sample[] = [];
  for (const picture of getPictures(project, pictureIds)) {
    for (const { id, state, box, angle, landmarks } of facesByPicture.get(picture.id)!) {
      const face = { id, state, box, angle, landmarks };
      const { label, split, copies } = placings.get(id)!;
      const original = holdsPictures
        ? stem(picture, '')
        : `${stem(picture, label.folder)}_${numbers.get(id)}`;
      for (let copy = 0; copy <= copies; copy++) {
        const name = copy === 0 ? original : `${original}${copyMark}_${copy}`;
        samples.push({ face, picture, label, split, copy, name });
      }
    }
  }
  return { labels: [...labels.values()], samples };
}
