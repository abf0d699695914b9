import { formatInfo } from '../../../shared/export-formats.ts';
import {
  classifierScore,
  splits,
  sum,
  type ExportResult,
  type ExportSettings,
  type ExportSummary,
} from '../../../shared/export.ts';
import { flawInfo } from '../../../shared/flaws.ts';
import { framingTitles } from '../../../shared/framing.ts';
import { counted } from '../../../shared/text.ts';
import type { Project } from '../../project/project.ts';
import { vectorSpace } from '../../vectors/vector-space.ts';
import { listModels } from '../../vision/models/registry.ts';
import type { Writing } from '../format.ts';

export type CardSummary = ExportSummary & Pick<ExportResult, 'classifier'>;

/** Part of the card, as plain text that each renderer escapes in its own way. */
export interface Section {
  title: string;
  notes?: string[];
  /** The first row is the heading. */
  table?: (string | number)[][];
}

function overview({ labels, samples }: Writing, { warnings }: ExportSummary): Section {
  const originals = samples.filter(({ copy }) => copy === 0);
  const confirmed = originals.filter(({ face }) => face.state === 'confirmed').length;
  const pictureCount = new Set(originals.map(({ picture }) => picture)).size;
  return {
    title: 'Contents',
    notes: [
      `${counted(originals.length, 'face')} with ${counted(labels.length, 'label')}, from ${counted(pictureCount, 'picture')}.`,
      `Confirmed labels: ${confirmed.toLocaleString('en')}. Any others came from a folder name, a keyword or a model, and may be wrong.`,
      ...warnings,
      'manifest.json maps each file to its exact label, its source and its box.',
    ],
  };
}

function counts({ labels, settings }: Writing, summary: ExportSummary): Section {
  const outcomes = new Map(summary.labels.map((outcome) => [outcome.name, outcome]));
  const shown = settings.split ? [0, 1, 2].filter((split) => summary.samples[split]! > 0) : [];
  const rows = labels.map(({ index, name }) => {
    const { originals, copies, trimmed } = outcomes.get(name)!;
    return [index, name, sum(originals), ...shown.map((split) => originals[split]!), copies, trimmed];
  });
  const heading = [
    'Index',
    'Label',
    'Faces',
    ...shown.map((split) => splits[split]!),
    summary.byRepeats ? 'Repeats' : 'Copies',
    'Trimmed',
  ];
  return { title: 'Labels', table: [heading, ...rows] };
}

function cropWords({ framing, size, resolution, square, margin, level, padding }: ExportSettings): string {
  const faceWords = [
    padding === 'avoid'
      ? `margin up to ${margin}, kept inside the picture`
      : `margin ${margin}, ${padding} padding`,
    ...(level ? ['eyes level'] : []),
  ];
  const framed = framing === 'face' ? faceWords : [framingTitles[framing].toLowerCase()];
  const sized = resolution
    ? `their own size, up to the area of ${resolution} by ${resolution} px`
    : `${size} px${square ? ' square' : ' on the longer side'}`;
  return [sized, ...framed].join(', ');
}

function settingsSection(settings: ExportSettings): Section {
  const { title, holds } = formatInfo(settings.format);
  const { split, splitBy, balance, cap, without } = settings;
  const rows = [
    ['Format', title],
    holds === 'crops' && ['Crops', cropWords(settings)],
    holds !== 'vectors' && [
      'Files',
      settings.encoding === 'png' ? 'PNG' : `JPEG, quality ${settings.quality}`,
    ],
    ['Faces', settings.confirmedOnly ? 'confirmed only' : 'suggested and confirmed'],
    without.length > 0 && ['Left out', without.map((flaw) => flawInfo[flaw].title.toLowerCase()).join(', ')],
    ['Split', split ? `${split.join('/')} by ${splitBy}` : 'none'],
    balance !== null && ['Raised to', balance === 'max' ? 'the largest label' : balance],
    balance !== null && settings.augment && ['Copies', 'vary in flip, rotation, brightness and contrast'],
    cap !== null && ['Trimmed to', `the best ${cap}`],
    ['Seed', settings.seed],
  ];
  return { title: 'Settings', table: [['Setting', 'Value'], ...rows.filter((row) => row !== false)] };
}

function models(project: Project): Section {
  const { detector, embedder } = project.settings;
  const rows = listModels()
    .filter(({ id, role }) => id === (role === 'detector' ? detector : embedder))
    .map(({ role, title, source, licence }) => [role, title, source, licence]);
  const { key } = vectorSpace(project);
  return {
    title: 'Models',
    notes: key === embedder ? [] : [`The project's vectors are "${key}", not the embedder's own.`],
    table: [['Role', 'Model', 'Source', 'Licence'], ...rows],
  };
}

function sources({ samples }: Writing): Section {
  const pictures = new Set(samples.map(({ picture }) => picture));
  const groups = Map.groupBy(pictures, ({ page, source, licence }) => {
    const address = page ?? source;
    const site = /^https?:/i.test(address) ? URL.parse(address)?.hostname : undefined;
    return JSON.stringify([site ?? 'local files', licence ?? 'not stated']);
  });
  const rows = [...groups]
    .sort((a, b) => b[1].length - a[1].length)
    .map(([key, members]) => [...(JSON.parse(key) as string[]), members.length]);
  return {
    title: 'Sources and licences',
    notes: [
      "Each picture's address, author and licence are in manifest.json, where they are known. " +
        'A picture without a stated licence is not free to share, and the faces of real people need their consent or another right to use them.',
    ],
    table: [['Source', 'Licence', 'Pictures'], ...rows],
  };
}

export function cardSections(writing: Writing, summary: CardSummary): Section[] {
  return [
    overview(writing, summary),
    ...(summary.advice.length > 0 ? [{ title: 'What deserves a look', notes: summary.advice }] : []),
    ...(summary.classifier ? [classifierScore(summary.classifier)] : []),
    settingsSection(writing.settings),
    models(writing.workspace.project),
    sources(writing),
    counts(writing, summary),
  ];
}
