import { areaOf, centreOf, type Box, type Size } from '../../shared/geometry.ts';

interface Candidate {
  box: Box;
  score: number | null;
}

/** How likely a face is to be the picture's subject, going by its size, its place and the detector's score. */
export function prominence({ box, score }: Candidate, picture: Size): number {
  const centre = centreOf(box);
  const offCentre = Math.hypot(centre.x / picture.width - 0.5, centre.y / picture.height - 0.5);
  return Math.sqrt(areaOf(box) / areaOf(picture)) * Math.exp(-3 * offCentre) * Math.min(1, score ?? 1);
}

/** The one face that gets a folder's or keyword's label, so that a crowd does not flood it with strangers. */
export function bestFit<Face extends Candidate>(faces: Face[], picture: Size): Face | undefined {
  return faces.reduce<Face | undefined>(
    (best, face) => (!best || prominence(face, picture) > prominence(best, picture) ? face : best),
    undefined,
  );
}
