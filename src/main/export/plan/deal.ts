// Splits a project's faces in the light of its earlier exports, its datasets' own splits and its near-duplicates.
import { splits, type ExportSettings, type PerSplit, type Split } from '../../../shared/export.ts';
import { counted, fileNameOf } from '../../../shared/text.ts';
import { linkedPictures } from '../../curate/links/table.ts';
import type { Project } from '../../project/project.ts';
import { labelKey, pictureKey, rememberedDeal, type Deal } from '../split-memory.ts';
import type { Candidate } from './candidates.ts';
import { splitByFace, splitByIdentity, usedSplits, type Dealable } from './split.ts';
import { splitUnits } from './units.ts';
import { listed } from './words.ts';

export interface Dealt {
  /** The index of each face's split. A face that can be in none without a leak is missing. */
  splitOf: Map<Candidate, number>;
  /** The labels that a dataset's own split has a say in. */
  givenLabels: Set<string>;
  /** The labels that have pictures enough for every split, but bound so that one stays empty. */
  boundLabels?: Set<string>;
  /** What is not remembered yet, if anything. */
  news?: Deal;
  warnings: string[];
}

interface PictureRow {
  id: number;
  hash: string;
  source: string;
  givenSplit: Split | null;
}

/** A lone `train` folder holds nothing out, so it says nothing about splits. */
function hasGivenSplits({ db }: Project): boolean {
  return db.value("SELECT 1 FROM pictures WHERE given_split IN ('val', 'test') LIMIT 1") !== undefined;
}

function partsALabel(faces: Candidate[], pictures: Map<number, PictureRow>): boolean {
  return Map.groupBy(faces, ({ label }) => label)
    .values()
    .some(
      (members) =>
        new Set(members.flatMap((face) => pictures.get(face.pictureId)!.givenSplit ?? [])).size > 1,
    );
}

function unsplit(project: Project, faces: Candidate[], mentionsGiven: boolean): Dealt {
  const merged =
    'Some pictures came in the train, val or test part of a dataset, and this export merges them. ' +
    'With a split, each stays in its part.';
  return {
    splitOf: new Map(faces.map((face) => [face, 0])),
    givenLabels: new Set(),
    warnings: mentionsGiven && hasGivenSplits(project) ? [merged] : [],
  };
}

function newsOf(now: Map<string, number>, shares: PerSplit, earlier: Deal | undefined): Deal | undefined {
  const changes = new Map(now.entries().filter(([key, split]) => earlier?.splits.get(key) !== split));
  return changes.size > 0 || earlier?.shares.join() !== shares.join()
    ? { shares, splits: changes }
    : undefined;
}

/** The empty splits of each label that is not too small. Filling one would move a face that a model may have seen. */
function gapsOf(faces: Dealable[], dealt: (number | undefined)[], shares: PerSplit): Map<string, Split[]> {
  const used = usedSplits(shares);
  const byLabel = Map.groupBy(faces.keys(), (at) => faces[at]!.label);
  return new Map(
    byLabel.entries().flatMap(([label, members]): [string, Split[]][] => {
      const units = new Set(members.map((at) => faces[at]!.unit));
      const empty = used.filter((split) => !members.some((at) => dealt[at] === split));
      const isBound = empty.length > 0 && units.size >= used.length;
      return isBound ? [[label, empty.map((split) => splits[split]!)]] : [];
    }),
  );
}

/** Nothing is remembered until the export is whole. */
export function dealFaces(project: Project, faces: Candidate[], settings: ExportSettings): Dealt {
  const { split: shares, splitBy, seed } = settings;
  if (!shares) return unsplit(project, faces, settings.givenSplits && settings.format !== 'lfw');
  const rows = project.db.rows<PictureRow>(
    'SELECT id, hash, source, given_split AS givenSplit FROM pictures',
  );
  const pictures = new Map(rows.map((row) => [row.id, row]));
  const earlier = rememberedDeal(project.folder, settings);
  const keyOf = ({ pictureId }: Candidate) => pictureKey(pictures.get(pictureId)!.hash);

  const hasGiven = settings.givenSplits && hasGivenSplits(project);
  const usesGiven = hasGiven && !(splitBy === 'identity' && partsALabel(faces, pictures));
  const claims = rows.map(({ id, hash, givenSplit }) => ({
    id,
    remembered: earlier?.splits.get(pictureKey(hash)),
    given: usesGiven && givenSplit ? splits.indexOf(givenSplit) : undefined,
  }));
  const units = splitUnits(claims, linkedPictures(project));
  const safe = faces.filter(({ pictureId }) => units.has(pictureId));
  const dealable = safe.map(({ label, labelId, pictureId }): Dealable => ({
    label,
    unit: units.get(pictureId)!,
    labelSplit: splitBy === 'identity' ? earlier?.splits.get(labelKey(labelId)) : undefined,
  }));
  const areSharesNew = earlier !== undefined && earlier.shares.join() !== shares.join();
  const dealt = (splitBy === 'face' ? splitByFace : splitByIdentity)(dealable, {
    shares,
    seed,
    areSharesNew,
  });

  const [splitOf, now] = [new Map<Candidate, number>(), new Map<string, number>()];
  let moved = 0;
  safe.forEach((face, at) => {
    const split = dealt[at];
    if (split === undefined) return;
    splitOf.set(face, split);
    now.set(keyOf(face), split);
    if (splitBy === 'identity') now.set(labelKey(face.labelId), split);
    if ((earlier?.splits.get(keyOf(face)) ?? split) !== split) moved++;
  });

  const leaking = new Set(faces.flatMap(({ pictureId }) => (units.has(pictureId) ? [] : pictureId)));
  const given = dealable.filter(({ unit }) => unit.isGiven);
  const shared = safe.length - splitOf.size;
  const gaps =
    splitBy === 'face' && !usesGiven ? gapsOf(dealable, dealt, shares) : new Map<string, Split[]>();
  const warnings = [
    gaps.size > 0 &&
      `Kept with an empty split, since ${earlier ? 'earlier exports' : 'shared pictures'} hold their faces in the others: ` +
        `${listed([...gaps].map(([label, empty]) => `${label} (${empty.join(', ')})`))}. ` +
        'New pictures will fill it, and another seed deals all afresh.',
    leaking.size > 0 &&
      `Left out ${counted(leaking.size, 'picture')} that would join two splits, as a near-duplicate, ` +
        `a copy or a frame of one track: ${listed([...leaking].map((id) => fileNameOf(pictures.get(id)!.source)))}.`,
    shared > 0 && `Left out for sharing a picture with another split: ${counted(shared, 'face')}.`,
    given.length > 0 &&
      `Kept in the split that their dataset gave them, whatever the shares: ${counted(given.length, 'face')}.`,
    hasGiven &&
      !usesGiven &&
      "The dataset's own splits are not used, since they part a label and this split is by identity.",
    moved > 0 &&
      `The last export's shares were ${earlier!.shares.join('/')}, and the new ones move ${counted(moved, 'face')} ` +
        'to another split. A model that was trained on that export cannot be scored on this one.',
  ].filter((warning) => warning !== false);
  return {
    splitOf,
    givenLabels: new Set(given.map(({ label }) => label)),
    boundLabels: new Set(gaps.keys()),
    news: newsOf(now, shares, earlier),
    warnings,
  };
}
