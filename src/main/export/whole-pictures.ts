// What the formats with boxes share: each picture once, within its bars, with the boxes that lie in it.
import { centreOf, clampBox, areaOf, type Box, type Point } from '../../shared/geometry.ts';
import { counted } from '../../shared/text.ts';
import { surroundingsOf } from '../project/surroundings.ts';
import type { Place, Writing } from './format.ts';
import { deservesBox } from './plan/detector.ts';
import type { PlannedLabel } from './plan/place.ts';
import type { Sample } from './plan/plan.ts';
import { renderPictures } from './render/render.ts';

/** In the pixels of the written picture. */
export interface Annotation {
  /** Unique in the export: the face's id, where it has one. */
  id: number;
  label: PlannedLabel;
  /** Inside the picture, and at least a pixel each way. Readers discard a box that is not. */
  box: Box;
  isTruncated: boolean;
  landmarks: Point[];
}

export interface WholePicture extends Pick<Sample, 'picture' | 'split' | 'name'> {
  /** The part of the original that is written. */
  area: Box;
  samples: Sample[];
  annotations: Annotation[];
}

function placedIn(
  area: Box,
  face: { box: Box; landmarks?: Point[] | null },
): Omit<Annotation, 'id' | 'label'> {
  const moved = ({ x, y }: Point) => ({ x: x - area.x, y: y - area.y });
  const { x, y, width, height } = clampBox({ ...face.box, ...moved(face.box) }, area);
  return {
    box: {
      ...{ x: Math.min(x, area.width - 1), y: Math.min(y, area.height - 1) },
      ...{ width: Math.max(1, width), height: Math.max(1, height) },
    },
    isTruncated: face.box.width - width > 0.5 || face.box.height - height > 0.5,
    landmarks: face.landmarks?.map(moved) ?? [],
  };
}

/** Each track of a video has its own copy of a frame, with only its own face. */
const frameOf = ({ picture: { id, video, time } }: Sample) => (time === null ? id : `${time} ${video}`);

function gather({
  samples,
  backgrounds,
  labels,
  settings,
  remarks,
  workspace: { project },
}: Writing): WholePicture[] {
  const labelOfTrack = new Map(samples.map(({ picture, label }) => [picture.sequence, label]));
  const nameless = labels.find(
    ({ name }) => settings.oneClass || (settings.unlabelled && /^unlabelled_*$/.test(name)),
  );
  const falseTracks = new Set(
    project.db.values<string | null>(
      `SELECT sequence FROM faces JOIN pictures ON pictures.id = picture_id
       WHERE sequence IS NOT NULL GROUP BY sequence HAVING NOT max(${deservesBox})`,
    ),
  );
  const lastFaceId = project.db.count('SELECT max(id) FROM faces');
  let [added, unboxed] = [0, 0];
  const groups = [
    ...Map.groupBy(samples, frameOf)
      .values()
      .map((members) => ({ ...members[0]!, samples: members })),
    ...backgrounds.map((background) => ({ ...background, samples: [] as Sample[] })),
  ];
  const pictures = groups.map(({ picture, split, name, samples }) => {
    const { area, others } = surroundingsOf(project, picture);
    const annotations = samples.map(({ face, label }) => ({ id: face.id, label, ...placedIn(area, face) }));
    for (const { sequence, box } of others) {
      if (sequence !== null && samples.some((sample) => sample.picture.sequence === sequence)) continue;
      if (falseTracks.has(sequence)) continue;
      const label = (sequence !== null && labelOfTrack.get(sequence)) || nameless;
      if (label) annotations.push({ id: lastFaceId + ++added, label, ...placedIn(area, { box }) });
      else unboxed++;
    }
    return { picture, split, name, area, samples, annotations };
  });
  if (added > 0) remarks.push(`Also boxed: ${counted(added, 'other face')} in the frames of videos.`);
  if (unboxed > 0)
    remarks.push(
      `Without a box in the frames of videos: ${counted(unboxed, 'face')} with no exported label. One class would box them.`,
    );
  return pictures;
}

/** Writes every picture upright and flattened. Returns them, and where each sample went. */
export async function writePictures(
  writing: Writing,
  fileOf: (picture: WholePicture) => string,
): Promise<{ pictures: WholePicture[]; placeOf: (sample: Sample) => Place }> {
  const pictures = gather(writing);
  await renderPictures(writing, pictures, (whole) => {
    const { area, picture } = whole;
    const { width, height } = area;
    const region = { centre: centreOf(area), width, height, angle: 0 };
    const crop =
      areaOf(area) < areaOf(picture)
        ? { region, size: Math.max(width, height), fill: 'edge' as const }
        : null;
    return [{ crop, encoding: writing.settings.encoding, files: [fileOf(whole)] }];
  });
  const holders = new Map(
    pictures.flatMap((whole) => whole.samples.map((sample) => [sample, whole] as const)),
  );
  return {
    pictures,
    placeOf(sample) {
      const whole = holders.get(sample)!;
      return { file: fileOf(whole), ...(areaOf(whole.area) < areaOf(whole.picture) && { area: whole.area }) };
    },
  };
}
