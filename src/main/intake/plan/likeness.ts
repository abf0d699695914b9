// Paths alone cannot tell CHARACTER/OUTFIT from SERIES/NAME, but a few faces from each folder can.
import { readFileSync, statSync } from 'node:fs';
import type { ProjectSettings } from '../../../shared/project.ts';
import { dot } from '../../base/matrix.ts';
import type { ReportProgress } from '../../jobs/task.ts';
import { bestFit } from '../../process/best-fit.ts';
import { findFaces } from '../../process/find-faces.ts';
import { checkByteCount } from '../../vision/limits.ts';
import { loadEmbedder, vectorScale } from '../../vision/models/registry.ts';
import { openPicture } from '../../vision/open-picture.ts';

export type Faces = Float32Array[];

export interface Eyes {
  /** The similarity from which two faces are taken for one person. */
  match: number;
  /** The vector of each picture's main face. Pictures without one are left out, as are all once enough were seen. */
  look(files: string[]): Promise<Faces>;
}

/** These are read again by the import itself, so they cost time. */
const mostPictures = 240;

async function mainFaceOf(file: string, settings: ProjectSettings): Promise<Faces> {
  try {
    checkByteCount(statSync(file).size);
    const picture = await openPicture(readFileSync(file));
    const face = bestFit(await findFaces(picture, settings), picture);
    return face ? await (await loadEmbedder(settings.embedder)).embed(picture, [face]) : [];
  } catch {
    // The import reports a bad file or a missing model.
    return [];
  }
}

/** A project of whole pictures has no faces to go by, and sees nothing. */
export function eyesFor(settings: ProjectSettings, report: ReportProgress): Eyes {
  const seen = new Map<string, Faces>();
  return {
    get match() {
      return vectorScale(settings.embedder).matchSimilarity;
    },
    async look(files) {
      for (const file of settings.detector === null ? [] : files) {
        if (seen.has(file) || seen.size >= mostPictures) continue;
        report({ done: seen.size, total: 0, detail: 'Looking at the folders' });
        seen.set(file, await mainFaceOf(file, settings));
      }
      return files.flatMap((file) => seen.get(file) ?? []);
    },
  };
}

/** Undefined for no values. */
export function meanOf(values: (number | undefined)[]): number | undefined {
  const known = values.filter((value) => value !== undefined);
  return known.length > 0 ? known.reduce((a, b) => a + b) / known.length : undefined;
}

export function pairsOf<Item>(items: Item[]): [Item, Item][] {
  return items.flatMap((item, at) => items.slice(at + 1).map((other): [Item, Item] => [item, other]));
}

export function likenessBetween(some: Faces, others: Faces): number | undefined {
  return meanOf(some.flatMap((face) => others.map((other) => dot(face, other))));
}

/**
 * How alike one person's faces are here. Frames of one shot are more alike than a person is to themselves, so the
 * measure is capped, and the cap stands in where no folder has two faces.
 */
export function likenessWithin(groups: Faces[], match: number): number {
  const cap = match + (1 - match) / 2;
  return Math.min(
    cap,
    meanOf(groups.map((faces) => meanOf(pairsOf(faces).map(([a, b]) => dot(a, b))))) ?? cap,
  );
}

/** Their likeness falls well short of both the model's threshold and what each side shows of one person. */
export function areTwoPeople(some: Faces, others: Faces, match: number): boolean {
  const least = Math.min(match, likenessWithin([some, others], match)) - (1 - match) / 4;
  return some.length > 1 && others.length > 1 && likenessBetween(some, others)! < least;
}
