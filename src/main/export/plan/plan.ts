import { existsSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { formatInfo } from '../../../shared/export-formats.ts';
import { splits, type ExportSettings, type Split } from '../../../shared/export.ts';
import type { FaceState } from '../../../shared/project.ts';
import { counted } from '../../../shared/text.ts';
import { UserError } from '../../base/errors.ts';
import type { JobControl } from '../../jobs/control.ts';
import { facesInPicture } from '../../project/faces/read.ts';
import { getPictures, type StoredPicture } from '../../project/pictures.ts';
import type { Project } from '../../project/project.ts';
import type { FaceInScene } from './crop.ts';
import { copyMark, stemOf, UniqueNames, type NameStyle } from './names.ts';
import type { Placing, PlannedLabel } from './place.ts';
import { sceneOf } from './scene.ts';

export interface PlannedFace extends FaceInScene {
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
  /** Whole pictures that are known to have no face. */
  backgrounds: Pick<Sample, 'picture' | 'split' | 'name'>[];
}

const picturesPerTurn = 500;

/** Names every missing original before any work is done, rather than one each try. */
function missingOriginals(missing: StoredPicture[]): UserError {
  const lines = missing.slice(0, 10).map(({ source, file }) => `${source} (missing from ${file})`);
  if (missing.length > lines.length) lines.push(`and ${missing.length - lines.length} more`);
  return new UserError(
    `Cannot find the original of ${counted(missing.length, 'picture')}, so nothing was exported. ` +
      `Put the files back, or reject their faces:\n${lines.join('\n')}`,
  );
}

/** Reads what writing needs and names each sample, a few pictures at a time so that the engine stays responsive. */
export async function planSamples(
  project: Project,
  placing: Placing & { backgrounds: Map<number, number> },
  { format, framing }: ExportSettings,
  style: NameStyle,
  control: JobControl,
): Promise<Plan> {
  const { labels, pictureIds, faceCount, sampleCounts, labelIndices, splitIndices } = placing;
  const holdsPictures = formatInfo(format).holds === 'boxes';
  const stemsByFolder = labels.map(() => new UniqueNames());
  const samples: Sample[] = [];
  const missing: StoredPicture[] = [];
  let facesFound = 0;

  const addSamples = (picture: StoredPicture) => {
    const stems = new Map<number, string>();
    // Faces that are not exported are numbered too, so that a face keeps its name from one export to the next.
    facesInPicture(project, picture.id).forEach(({ id, state, box, angle, landmarks }, at) => {
      if (!sampleCounts[id]) return;
      const [label, split] = [labels[labelIndices[id]!]!, splits[splitIndices[id]!]!];
      const folder = holdsPictures ? 0 : label.index;
      if (!stems.has(folder)) stems.set(folder, stemsByFolder[folder]!.claim(stemOf(picture.source, style)));
      const original = holdsPictures ? stems.get(folder)! : `${stems.get(folder)}_${at + 1}`;
      const face = {
        id,
        state,
        box,
        angle,
        landmarks,
        scene: sceneOf(project, id, picture, framing),
      };
      for (let copy = 0; copy < sampleCounts[id]; copy++) {
        const name = copy === 0 ? original : `${original}${copyMark}_${copy}`;
        samples.push({ face, picture, label, split, copy, name });
      }
      facesFound++;
    });
  };

  for (let start = 0; start < pictureIds.length; start += picturesPerTurn) {
    control.signal.throwIfAborted();
    for (const picture of getPictures(project, pictureIds.slice(start, start + picturesPerTurn))) {
      if (!existsSync(picture.file)) missing.push(picture);
      addSamples(picture);
    }
    control.report({ done: facesFound, total: faceCount, detail: 'Planning' });
    await setImmediate();
  }
  const backgrounds = getPictures(project, [...placing.backgrounds.keys()]).map((picture) => {
    if (!existsSync(picture.file)) missing.push(picture);
    const split = splits[placing.backgrounds.get(picture.id)!]!;
    return { picture, split, name: stemsByFolder[0]!.claim(stemOf(picture.source, style)) };
  });
  if (missing.length > 0) throw missingOriginals(missing);
  if (facesFound < faceCount)
    throw new UserError('Faces were deleted while the export was starting. Export again.');
  return { labels, samples, backgrounds };
}
