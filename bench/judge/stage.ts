// Stages a project in memory, in one of the many shapes that projects have, with the true label of every face.
import { meanVector, stack, unitVector } from '../../src/main/base/matrix.ts';
import { pick, shuffled, type Random } from '../../src/main/base/random.ts';
import { standing, type Evidence } from '../../src/main/curate/judge/evidence.ts';
import { FaceIndex } from '../../src/main/neighbours/face-index.ts';
import { Team } from '../../src/main/neighbours/team.ts';
import { blend, direction, type Cast } from './people.ts';

interface Face {
  vector: Float32Array;
  /** Its label, or zero. */
  truth: number;
  claim?: number;
  share?: number;
  standing?: number;
  refused?: number;
  isAsked?: boolean;
  /** Faces with the same object share a frame, a track or a unit. */
  frame?: object;
  track?: object;
  unit?: object;
}

export interface Stage {
  shape: string;
  index: FaceIndex;
  truths: number[];
  /** Faces from outside, as Identify gets them. */
  visitors: Face[];
  describe(evidence: Evidence): void;
}

interface Person {
  label: number;
  cast: Cast;
  faces: Float32Array[];
}

const mostFaces = 450;

/** The faces that a judge would ask about: a person's other look, or a co-star who keeps turning up. */
const doubtful = new WeakSet<Float32Array>();

/** Another age, a mask or a disguise, which an embedder may take for someone else altogether. */
function addSecondLook(person: Person, other: Person, each: number, random: Random): void {
  const [mean, likeness] = [unitVector(meanVector(stack(person.faces))), 0.1 + 0.8 * random()];
  const count = Math.ceil(Math.min(each, person.faces.length) * (0.1 + 0.4 * random()));
  for (const face of other.faces.slice(0, count).map((face) => blend(face, mean, likeness))) {
    doubtful.add(face);
    person.faces.splice(1 + Math.floor(random() * Math.min(each, person.faces.length)), 0, face);
  }
}

/** Takes a face from one of the people, if any has one left. */
function takeFrom(people: Person[], random: Random): Face[] {
  const person = pick(
    people.filter(({ faces }) => faces.length > 0),
    random,
  ) as Person | undefined;
  return person ? [{ vector: person.faces.pop()!, truth: person.label }] : [];
}

function folders(named: Person[], strangers: Person[], each: number, random: Random): Face[] {
  const [wrong, shots] = [pick([0, 0.05, 0.15, 0.25, 0.25, 0.35], random), pick([0, 0, 0.15, 0.5], random)];
  const faces: Face[] = [];
  const right = named.map(({ faces }) => faces.splice(0, Math.min(each, Math.ceil(faces.length * 0.85))));
  named.forEach(({ label, cast }, at) => {
    const others = named.filter((other) => other.label !== label && other.cast === cast);
    const [unnamed, isCostarred] = [strangers.filter((other) => other.cast === cast), random() < 0.3];
    if (isCostarred) for (const face of unnamed[at]?.faces ?? []) doubtful.add(face);
    const anyoneElse = () =>
      takeFrom(
        isCostarred && random() < 0.5
          ? unnamed.slice(at, at + 1)
          : random() < 0.5 && others.length > 0
            ? others
            : unnamed,
        random,
      );
    // One person may have come under two names.
    const twin = right[at]!.length > 5 && random() < 0.03 ? 1000 + label : label;
    for (const vector of right[at]!) {
      const own = random() < 0.3 ? twin : label;
      const mistakes = random() < wrong / (1 - wrong) ? anyoneElse() : [];
      for (const face of [{ vector, truth: own }, ...mistakes]) {
        const company = random() < shots ? [...anyoneElse(), ...(random() < 0.4 ? anyoneElse() : [])] : [];
        const sizes = [1.5, ...company.map(() => 1)].map((size) => size * (0.3 + random()));
        const [frame, total] = [{}, sizes.reduce((a, b) => a + b)];
        for (const [place, inShot] of [face, ...company].entries())
          faces.push({
            ...inShot,
            claim: own,
            share: sizes[place]! / total,
            standing: standing.given,
            frame,
            unit: frame,
          });
      }
    }
  });
  for (let left = pick([0, 0, 0.1, 0.5], random) * faces.length; left > 0; left--)
    faces.push(...takeFrom(random() < 0.5 ? named : strangers, random));
  return faces;
}

/** A few faces of each name are known, and may be of another kind than the rest, as official art is. */
function examples(named: Person[], strangers: Person[], each: number, random: Random): Face[] {
  const [known, gap] = [pick([1, 1, 2, 2, 3, 5, 12], random), pick([0, 0, 0.3, 0.6], random)];
  const [style, crowd] = [
    direction(named[0]!.faces[0]!.length, random),
    pick([0.1, 0.3, 0.5, 1, 1.5], random),
  ];
  const isEnrolment = random() < 0.25;
  const faces = named.flatMap(({ label, faces }): Face[] => {
    const shown = faces.splice(0, Math.min(known, Math.ceil(faces.length / 2)));
    const restyled = (vector: Float32Array) =>
      blend(blend(vector, style, gap), direction(style.length, random), gap);
    const rest =
      isEnrolment || random() < 0.1
        ? []
        : faces.splice(0, random() < 0.3 ? Math.ceil(each * random()) : each);
    return [
      ...shown.map((vector) => ({
        vector: restyled(vector),
        truth: label,
        claim: label,
        standing: standing.settled,
      })),
      ...rest.map((vector) => ({ vector, truth: label })),
    ];
  });
  const regulars = strangers.slice(0, Math.ceil(strangers.length * random()));
  for (let left = isEnrolment ? 0 : crowd * faces.length; left > 0; left--)
    faces.push(...takeFrom(regulars, random));
  return faces;
}

/** Turns faces into tracks: near repeats of a look, other looks of that person, and now and then someone else. */
function film(faces: Face[], random: Random): Face[] {
  const waiting = shuffled(faces, random);
  const filmed: Face[] = [];
  for (let face = waiting.pop(); face; face = waiting.pop()) {
    const track = {};
    if (face.standing === standing.settled || face.share! < 1) {
      filmed.push(face);
      continue;
    }
    const isFellow = ({ truth, claim, standing, share = 1 }: Face) =>
      claim === face.claim &&
      standing === face.standing &&
      share === 1 &&
      (random() < 0.002 || (truth > 0 && truth === face.truth));
    const looks = [face];
    for (let at; random() < 0.4 && (at = waiting.findIndex(isFellow)) >= 0;)
      looks.push(...waiting.splice(at, 1));
    const last = filmed.at(-1);
    const beside =
      last?.track && !face.claim && last.truth !== face.truth && random() < 0.3 ? last : undefined;
    for (const look of looks) {
      do {
        const vector = blend(look.vector, direction(look.vector.length, random), 0.15 + 0.3 * random());
        const frame = filmed.at(-1) === beside ? beside?.frame : {};
        filmed.push({
          ...look,
          isAsked: look.isAsked && random() < 0.5,
          vector,
          track,
          frame,
          unit: beside?.unit ?? track,
        });
      } while (random() < 0.45);
    }
  }
  return filmed;
}

function describe(faces: Face[], evidence: Evidence): void {
  const numbers = new Map<object, number>();
  const numberOf = (key: object) => numbers.get(key) ?? numbers.set(key, numbers.size + 1).size;
  faces.forEach(
    ({ claim = 0, share = Math.sign(claim), standing = 0, refused, frame = {}, track, unit = {} }, row) => {
      [evidence.claims[row], evidence.shares[row], evidence.standings[row]] = [claim, share, standing];
      [evidence.frames[row], evidence.units[row]] = [numberOf(frame), numberOf(unit)];
      evidence.tracks[row] = track ? numberOf(track) : 0;
      if (refused) evidence.refused.set(row, [refused]);
    },
  );
}

/** With several casts, the names come from different series, and the wrong faces from each name's own. */
export async function stageProject(casts: Cast[], random: Random): Promise<Stage> {
  // Drawing each face towards its person stands in for a better embedder, and towards another for a cast of look-alikes.
  const [pull, confusion] = pick(
    [
      [0, 0],
      [0, 0],
      [0, 0],
      [0.4, 0],
      [1, 0],
      [0, 0.5],
      [0, 0.9],
    ] as const,
    random,
  );
  const people = casts.flatMap((cast) => {
    const means = cast.people.map((faces) => meanVector(stack(faces)));
    return cast.people.map((faces, at): Person => {
      const [towards, weight] = pull
        ? [means[at]!, pull]
        : [means[at ^ 1] ?? means[0]!, confusion * random()];
      return {
        label: 0,
        cast,
        faces: shuffled(faces, random).map((face) => (weight ? blend(face, towards, weight) : face)),
      };
    });
  });
  const everyone = shuffled(people, random);
  const each = pick([1, 2, 4, 8, 20, 60, 120, 120], random);
  const wanted = Math.min(
    pick([1, 1, 2, 3, 5, 8, 15, 40], random),
    Math.ceil(everyone.length * 0.85) - 1 || 1,
  );
  const named: Person[] = [];
  for (let room = mostFaces * 0.7; named.length < wanted && room > 0;) {
    named.push(Object.assign(everyone.pop()!, { label: named.length + 1 }));
    room -= Math.min(each, named.at(-1)!.faces.length);
  }
  for (const person of named) {
    const at = everyone.findIndex(({ cast }) => cast === person.cast);
    if (at >= 0 && each > 4 && random() < 0.06)
      addSecondLook(person, everyone.splice(at, 1)[0]!, each, random);
  }
  const [deal, isFilmed] = [random() < 0.55 ? folders : examples, random()];
  let faces = deal(named, everyone, each, random);
  const answered = pick([0, 0, 0.02, 0.06], random);
  for (const face of faces) face.isAsked = random() < answered * (doubtful.has(face.vector) ? 6 : 1);
  // A stage light or a night scene makes different people more alike.
  const [light, lit] = [
    direction(faces[0]!.vector.length, random),
    random() < 0.25 ? 0.3 + 0.5 * random() : 0,
  ];
  for (const face of faces) if (lit && random() < 0.3) face.vector = blend(face.vector, light, lit);
  if (isFilmed < (deal === folders ? 0.08 : 0.4)) faces = film(faces, random);

  for (const face of faces.filter(
    ({ isAsked, share = 1, standing = 0 }) => isAsked && share === 1 && standing < 2,
  )) {
    const asked = face.claim ?? (face.truth || pick(named, random).label);
    const answer =
      asked === face.truth
        ? { claim: asked, standing: standing.vouched }
        : { refused: asked, claim: 0, share: 0, standing: 0 };
    Object.assign(face, answer);
  }
  const index = new FaceIndex(faces.length, faces[0]!.vector.length);
  index.append(
    faces.map((_, row) => row + 1),
    stack(faces.map(({ vector }) => vector)),
  );
  await index.build(new Team(1), casts[0]!.scale, () => undefined);
  const visitors = [named, everyone].flatMap((people) =>
    Array.from({ length: 6 }, () => takeFrom(people, random)).flat(),
  );
  const shape = deal === examples ? 'examples' : named.length === 1 ? 'one folder' : 'folders';
  return {
    shape,
    visitors,
    index,
    truths: faces.map(({ truth }) => truth),
    describe: (evidence) => describe(faces, evidence),
  };
}
