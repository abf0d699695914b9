import { formatInfo } from '../../../shared/export-formats.ts';
import type { ExportSettings } from '../../../shared/export.ts';
import { intruderIn } from '../../../shared/framing.ts';
import { areaOf, clamp, clampBox, median, overlapArea } from '../../../shared/geometry.ts';
import { compareNames, counted, fileNameOf } from '../../../shared/text.ts';
import { facesInPicture } from '../../project/faces/read.ts';
import { getPictures } from '../../project/pictures.ts';
import type { Project } from '../../project/project.ts';
import { surroundingsOf } from '../../project/surroundings.ts';
import type { Format } from '../format.ts';
import { readCandidates, type Candidate } from './candidates.ts';
import { ampleSide, cropOf, sideOf } from './crop.ts';
import { facesInScenes } from './scene.ts';
import { listed } from './words.ts';

/** The faces whose box reaches into the part of their picture that is lost, each with its file's name. */
export function undecodedFaces(project: Project): Map<number, string> {
  const names = new Map<number, string>();
  for (const picture of getPictures(project, project.db.values('SELECT id FROM pictures WHERE truncated'))) {
    const { area } = surroundingsOf(project, picture);
    for (const { id, box, source } of facesInPicture(project, picture.id)) {
      const visible = clampBox(box, picture);
      if (overlapArea(visible, area) < areaOf(visible) - 1) names.set(id, fileNameOf(source));
    }
  }
  return names;
}

/** A generator would learn to draw whatever else a crop shows. */
export function wantsClearCrops({ format, framing, resolution }: ExportSettings): boolean {
  return formatInfo(format).holds === 'crops' && (framing === 'mixed' || resolution !== null);
}

const cropReasons = {
  text: 'no crop is clear of text',
  person: 'no crop is clear of other people',
  small: 'the crop is too small to train on without enlarging',
};
const smallestSide = 128;

/** Why a generator should not learn from each face's crop, if it should not. */
function cropFaults(project: Project, faces: Candidate[], settings: ExportSettings) {
  const faults = new Map<number, keyof typeof cropReasons | null>();
  for (const members of Map.groupBy(faces, ({ label }) => label).values()) {
    const crops = facesInScenes(
      project,
      members.map(({ id }) => id),
      settings.framing,
    ).map((face) => {
      const { region } = cropOf(face, settings);
      return { id: face.id, side: sideOf(region), intruder: intruderIn(region, face.scene) };
    });
    // A label whose pictures are all small still gets a set.
    const usual = median(crops.map(({ side }) => side));
    const least = settings.resolution ? clamp(0.7 * usual, smallestSide, ampleSide(settings)) : 0;
    for (const { id, side, intruder } of crops) faults.set(id, intruder ?? (side < least ? 'small' : null));
  }
  return faults;
}

/** The faces that are fit to export, and a sentence for each reason that left others out. */
export function filterFaces(
  project: Project,
  settings: ExportSettings,
  flawed: Set<number>,
  format: Pick<Format, 'comparesPeople'>,
): { faces: Candidate[]; warnings: string[] } {
  let faces = readCandidates(project, settings);
  const warnings: string[] = [];
  const leaveOut = (isUnfit: (face: Candidate) => boolean, explain: (unfit: Candidate[]) => string) => {
    const unfit = faces.filter(isUnfit);
    if (unfit.length === 0) return;
    warnings.push(explain(unfit));
    faces = faces.filter((face) => !isUnfit(face));
  };

  if (format.comparesPeople)
    leaveOut(
      ({ labelId }) => labelId === null,
      ({ length }) =>
        `Left out ${counted(length, 'unlabelled face')}, since this format must know who each face is.`,
    );
  if (!settings.unsure) {
    const unsure = new Set(project.db.values('SELECT id FROM faces WHERE unsure AND label_id IS NOT NULL'));
    leaveOut(
      ({ id }) => unsure.has(id),
      ({ length }) =>
        `Left out ${counted(length, 'face')} that tidy is unsure of. Answer its questions in Review to settle them.`,
    );
  }
  const undecoded = undecodedFaces(project);
  leaveOut(
    ({ id }) => undecoded.has(id),
    (unfit) =>
      `Left out ${counted(unfit.length, 'face')} in the missing part of a file that ends early: ` +
      `${listed([...new Set(unfit.map(({ id }) => undecoded.get(id)!))])}.`,
  );
  leaveOut(
    ({ id }) => flawed.has(id),
    ({ length }) => `Left out for a flaw: ${counted(length, 'face')}.`,
  );
  if (wantsClearCrops(settings)) {
    const faults = cropFaults(project, faces, settings);
    for (const [fault, reason] of Object.entries(cropReasons))
      leaveOut(
        ({ id }) => faults.get(id) === fault,
        ({ length }) => `Left out, since ${reason}: ${counted(length, 'face')}.`,
      );
  }
  const byLabel = Map.groupBy(faces, ({ label }) => label);
  leaveOut(
    ({ label }) => byLabel.get(label)!.length < settings.minFaces,
    (unfit) =>
      `Left out for having fewer than ${counted(settings.minFaces, 'face')}: ` +
      `${[...new Set(unfit.map(({ label }) => label))].sort(compareNames).join(', ')}.`,
  );
  return { faces, warnings };
}
