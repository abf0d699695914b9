import type { ExportSettings } from '../../../shared/export.ts';
import { areaOf, clampBox, overlapArea, type Box } from '../../../shared/geometry.ts';
import { compareNames, counted, fileNameOf } from '../../../shared/text.ts';
import { facesInPicture } from '../../project/faces/read.ts';
import { getPicture } from '../../project/pictures.ts';
import type { Project } from '../../project/project.ts';
import type { Format } from '../format.ts';
import { readCandidates, type Candidate } from './candidates.ts';
import { listed } from './words.ts';

/** What the searches before planning found. */
export interface Findings {
  flawed: Set<number>;
  /** The part that decodes of each picture whose file ends early, by the picture's id. */
  intactAreas: Map<number, Box>;
}

/** The faces whose box reaches into the part of their picture that is lost, each with its file's name. */
function undecodedFaces(project: Project, intactAreas: Map<number, Box>): Map<number, string> {
  const names = new Map<number, string>();
  for (const [pictureId, area] of intactAreas) {
    for (const { id, box, source } of facesInPicture(project, pictureId)) {
      const visible = clampBox(box, getPicture(project, pictureId));
      if (overlapArea(visible, area) < areaOf(visible) - 1) names.set(id, fileNameOf(source));
    }
  }
  return names;
}

/** The faces that are fit to export, and a sentence for each reason that left others out. */
export function filterFaces(
  project: Project,
  settings: ExportSettings,
  { flawed, intactAreas }: Findings,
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
  const undecoded = undecodedFaces(project, intactAreas);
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
  const byLabel = Map.groupBy(faces, ({ label }) => label);
  leaveOut(
    ({ label }) => byLabel.get(label)!.length < settings.minFaces,
    (unfit) =>
      `Left out for having fewer than ${counted(settings.minFaces, 'face')}: ` +
      `${[...new Set(unfit.map(({ label }) => label))].sort(compareNames).join(', ')}.`,
  );
  return { faces, warnings };
}
