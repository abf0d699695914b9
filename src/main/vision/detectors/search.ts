// One look finds the faces of most pictures. This decides when a picture deserves a closer look, or a turn.
import type { Box, Size } from '../../../shared/geometry.ts';
import type { DetectorSettings } from '../../../shared/project.ts';
import type { Detection, Detector, Scalable } from '../types.ts';
import { patchAround } from './patch.ts';
import { overlapOfSmaller } from './suppress.ts';
import { quarterTurns, turnBack, turnedPicture, turnOf } from './turns.ts';

/** A model that takes one look at a picture as it lies. */
export interface Finder {
  /** Best first, in the picture's pixels. */
  find(picture: Scalable, settings: DetectorSettings): Promise<Detection[]>;
  /** The smallest face that it finds reliably in a picture of this size, unless asked for smaller ones. */
  reach(picture: Size): number;
  /** The lowest score that counts as a face, unless the settings have one. */
  threshold: number;
  /** What only a further look finds has to reach this score. */
  sure: number;
  /** It never scores a face this high that is in truth sideways or upside down. */
  surelyUpright: number;
  /** From this score a box is no face, but a reason to look again. */
  hint?: number;
  /** It finds faces that lie on their side too, so a picture without any needs no turning. */
  seesTurnedFaces?: boolean;
}

interface Look {
  faces: Detection[];
  /** The faces, and boxes that nearly were. */
  hints: Detection[];
}

const sideOf = ({ width, height }: Box) => Math.max(width, height);

/** A strip counts as one of the pages that it would be cut into. */
export function pageOf({ width, height }: Size): Size {
  const short = Math.min(width, height);
  if (Math.max(width, height) <= short * 2.5) return { width, height };
  return { width: Math.min(width, short * 1.5), height: Math.min(height, short * 1.5) };
}

async function look(finder: Finder, picture: Scalable, settings: DetectorSettings): Promise<Look> {
  if (finder.hint === undefined) {
    const faces = await finder.find(picture, settings);
    return { faces, hints: faces };
  }
  const { threshold = finder.threshold } = settings;
  const hints = await finder.find(picture, { ...settings, threshold: Math.min(finder.hint, threshold) });
  return { faces: hints.filter(({ score }) => score >= threshold), hints };
}

/** The smallest face to look for next, if the picture is large and what was seen in it is all small. */
function closerFace(finder: Finder, picture: Size, { faces, hints }: Look): number | undefined {
  const [reach, page] = [finder.reach(picture), pageOf(picture)];
  const closer = Math.max(24, Math.max(page.width, page.height) / 128);
  if (reach < closer * 1.4) return undefined;
  const isSmall = ({ box }: Detection) => sideOf(box) < reach * 1.5;
  if (faces.length > 0) {
    // Beside a large face, one small box is a stranger or nothing; several are the rest of a cast.
    const isCast = finder.hint !== undefined && hints.filter(isSmall).length >= 3;
    return faces.every(isSmall) || isCast ? closer : undefined;
  }
  return hints.some(isSmall) || finder.hint === undefined || reach >= closer * 2 ? closer : undefined;
}

async function withSmallFaces(
  finder: Finder,
  picture: Scalable,
  settings: DetectorSettings,
  first: Look,
): Promise<Detection[]> {
  const minFace = settings.minFace === undefined && closerFace(finder, picture, first);
  if (!minFace) return first.faces;
  const closer = await finder.find(picture, { ...settings, minFace });
  const isSame = (a: Detection, b: Detection) => overlapOfSmaller(a.box, b.box) > 0.5;
  const added = closer.filter(
    (face) =>
      !first.faces.some((other) => isSame(face, other)) &&
      (face.score >= finder.sure || first.hints.some((other) => isSame(face, other))),
  );
  return [...first.faces, ...added].sort((a, b) => b.score - a.score);
}

const isUpright = (face: Detection) => turnOf(face) === 0;

/** How much speaks for this way up. Scores crowd together near 1, so the doubt that they leave is what counts. */
function evidence(faces: Detection[]): number {
  return faces.filter(isUpright).reduce((sum, { score }) => sum - Math.log(Math.max(1 - score, 1e-5)), 0);
}

/** The eyes of a face that is not upright are often misread, but it scores best when it is stood up. */
async function turnsOfPatch(finder: Finder, picture: Scalable, { box }: Detection): Promise<number[]> {
  const patch = patchAround(picture, box);
  const evidenceAt = async (turn: number) =>
    evidence((await finder.find(turn ? turnedPicture(patch, turn) : patch, {})).slice(0, 1));
  let best = { turns: [] as number[], evidence: await evidenceAt(0) };
  for (const turn of quarterTurns) {
    const found = await evidenceAt(turn);
    if (found > best.evidence) best = { turns: [turn], evidence: found };
  }
  return best.turns;
}

async function turnsToTry(finder: Finder, picture: Scalable, { faces, hints }: Look): Promise<number[]> {
  if (faces.some((face) => face.score >= finder.surelyUpright && isUpright(face))) return [];
  if (!finder.seesTurnedFaces) return quarterTurns;
  const witness = faces[0] ?? hints[0];
  if (!witness?.landmarks) return [];
  // Enlarging a whole picture for the sake of a small face would cost too much.
  if (sideOf(witness.box) > finder.reach(picture) * 2) return turnsOfPatch(finder, picture, witness);
  return isUpright(witness) ? [] : [turnOf(witness)];
}

/** The turn that shows faces clearly better than the picture as it lies, or 0. */
async function bestTurn(
  finder: Finder,
  picture: Scalable,
  settings: DetectorSettings,
  first: Look,
): Promise<number> {
  // Leaving out the smallest faces makes a pyramid's further looks much cheaper than its first.
  const { minFace: asked = finder.reach(picture) } = settings;
  const minFace =
    finder.hint === undefined
      ? Math.max(asked, Math.min(asked, finder.reach(picture)) * 1.6)
      : settings.minFace;
  // A model that knows faces any way up scores odd upright ones fairly well when they are turned.
  const least = finder.seesTurnedFaces ? 0.85 : finder.sure;
  let best = { turn: 0, evidence: evidence(first.faces) * 1.1 + 0.4 };
  for (const turn of await turnsToTry(finder, picture, first)) {
    const faces = await finder.find(turnedPicture(picture, turn), { ...settings, minFace });
    const found = evidence(faces.filter(({ score }) => score >= least));
    if (found > best.evidence) best = { turn, evidence: found };
  }
  return best.turn;
}

export function searchWith(finder: Finder): Detector {
  return {
    async detect(picture, settings, effort = 'thorough') {
      if (effort === 'one look') return finder.find(picture, settings);
      const first = await look(finder, picture, settings);
      const faces = await withSmallFaces(finder, picture, settings, first);
      const turn = await bestTurn(finder, picture, settings, { ...first, faces });
      if (turn === 0) return faces;
      const upright = turnedPicture(picture, turn);
      const found = await withSmallFaces(finder, upright, settings, await look(finder, upright, settings));
      return found.map((face) => turnBack(face, picture, turn));
    },
  };
}
