import { sum } from '../../../shared/export.ts';
import { randomFor } from '../../base/random.ts';
import { bestFaces } from '../../curate/best-faces.ts';
import { inList } from '../../project/database.ts';
import type { Project } from '../../project/project.ts';
import { cardFiles } from '../card/files.ts';
import { spreadCopies } from './balance.ts';
import { folderNames } from './names.ts';
import type { FolderRules, SelectedLabel } from './select.ts';

export interface PlannedLabel {
  /** Its place among the sorted folder names, which is how torchvision and Keras number classes. */
  index: number;
  name: string;
  folder: string;
  /** How often a reader should go over its training faces, where that stands in for copies. */
  repeats: number;
}

/** Where each face goes. The arrays are indexed by face id, which makes them cheap to pass between processes. */
export interface Placing {
  labels: PlannedLabel[];
  pictureIds: number[];
  faceCount: number;
  /** The original and its copies; 0 for a face that is not exported. */
  sampleCounts: Uint32Array;
  labelIndices: Uint32Array;
  splitIndices: Uint8Array;
}

function planLabels(selected: SelectedLabel[], format: FolderRules): Map<SelectedLabel, PlannedLabel> {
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

/** Decides which faces the cap keeps, and which get the copies. */
export function placeFaces(
  project: Project,
  selected: SelectedLabel[],
  seed: number,
  format: FolderRules,
): Placing {
  const labels = planLabels(selected, format);
  const length = project.db.count('SELECT max(id) FROM faces') + 1;
  const [sampleCounts, labelIndices, splitIndices] = [
    new Uint32Array(length),
    new Uint32Array(length),
    new Uint8Array(length),
  ];
  const faceIds: number[] = [];
  for (const [{ faces, originals, copies, name }, { index, repeats }] of labels) {
    originals.forEach((count, split) => {
      const all = faces[split]!.map(({ id }) => id);
      const ids = all.length > count ? bestFaces(project, all, count) : all;
      const isCopied = split === 0 && copies > 0 && repeats === 1;
      const spread = isCopied ? spreadCopies(count, copies, randomFor(seed, 'copies', name)) : [];
      ids.forEach((id, at) => {
        sampleCounts[id] = 1 + (spread[at] ?? 0);
        labelIndices[id] = index;
        splitIndices[id] = split;
        faceIds.push(id);
      });
    });
  }
  const pictureIds = project.db.values<number>(
    `SELECT DISTINCT picture_id FROM faces WHERE id IN ${inList} ORDER BY picture_id`,
    JSON.stringify(faceIds),
  );
  return {
    labels: [...labels.values()],
    pictureIds,
    faceCount: faceIds.length,
    sampleCounts,
    labelIndices,
    splitIndices,
  };
}
