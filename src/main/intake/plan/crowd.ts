// A folder whose faces are plainly many people, none of them dominant, is nobody's name.
import type { Finding } from '../../../shared/adding.ts';
import type { ProjectSettings } from '../../../shared/project.ts';
import { dot } from '../../base/matrix.ts';
import { vectorScale } from '../../vision/models/registry.ts';
import { examplesOf } from '../folder-names.ts';
import { likenessBetween, type Faces } from './likeness.ts';

/** Fewer pictures than this show nothing plainly. */
export const smallestCrowd = 6;
/** Shares of the pictures. Someone in `most` is dominant, and so is someone in `many` who has no rival. */
const [most, many] = [0.5, 0.3];
const [rivalShare, smallestRival] = [0.5, 4];
const mostOffered = 3;

/** Takes the faces of each picture that has any. Every face counts, since a group shot shows its subject too. */
export function isCrowd(pictures: Faces[], { embedder, kind }: ProjectSettings): boolean {
  if (pictures.length < smallestCrowd) return false;
  const match = vectorScale(embedder).matchSimilarity;
  // A cast is drawn alike, so more is asked of drawn faces.
  const alike = kind === 'anime' ? match + (1 - match) / 6 : match;
  const people: Faces[] = [];
  for (const face of pictures.flat()) {
    const person = pictures.flatMap((faces) => faces.find((other) => dot(face, other) >= alike) ?? []);
    if (person.length >= most * pictures.length) return false;
    people.push(person);
  }
  const [lead = [], ...others] = people.sort((a, b) => b.length - a.length);
  const isRival = (person: Faces): boolean =>
    person.length >= Math.max(smallestRival, rivalShare * lead.length) &&
    !person.some((face) => lead.includes(face)) &&
    likenessBetween(lead, person)! < alike;
  return lead.length < many * pictures.length || others.some(isRival);
}

export function crowdFinding(names: string[]): Finding {
  const verdict = names.length > 1 ? 'those names are no labels' : 'that name is no label';
  return {
    says: `The faces in ${examplesOf(names)} are many people, none of them dominant, so ${verdict} and the faces are unlabelled.`,
    otherwise:
      names.length > mostOffered
        ? [{ title: 'take every folder for a name after all', options: { layout: 'folders' } }]
        : names.map((name) => ({
            title: `take ${name} for a name after all`,
            options: { keepName: [name] },
          })),
  };
}
