import type { ProjectKind } from './project.ts';

/** A tag that the words model looks for. */
export interface VocabularyTag {
  /** As boorus spell it, so that it meets a picture's own tags and a tagger's. */
  tag: string;
  /** Where a picture's own tags speak of a topic, the models' tags of that topic are left out. */
  topic: string;
  /** Completes "an anime character …" or "a photo of a person …". */
  phrase: string;
  /** What the phrase is set against, in the same form. */
  opposite?: string;
  /** The score from which a face has it. Null where the model is too often wrong, and does not look for it. */
  threshold?: number | null;
  /** What a name lacks without it, as in "no profiles". */
  wanted?: string;
}

export interface FaceTag {
  tag: string;
  from: 'picture' | 'person' | 'model';
}

export interface TagCount {
  tag: string;
  faces: number;
}

export interface Coverage {
  /** The name's faces that a default export takes. */
  faces: number;
  /** The commonest first. */
  tags: TagCount[];
  /** Such as "no profiles". Empty until a model has looked at nearly all the faces. */
  gaps: string[];
}

export const usualThreshold = 0.04;

type Row = [
  tag: string,
  topic: string,
  phrase: string,
  opposite: string,
  Partial<Record<ProjectKind, number>>,
  wanted?: string,
];

// A tag has a threshold for each kind of project in which it is right four times in five, on bench/tags.ts's sheets.
// prettier-ignore
const rows: Row[] = [
  ['profile', 'view', 'in profile, side view', 'facing the camera, front view', { anime: 0.026 }, 'profiles'],
  ['looking at viewer', 'view', 'looking at the viewer, front view', 'looking away to the side', { anime: 0.055 }],
  ['smile', 'expression', 'smiling', 'with a neutral expression', { anime: 0.04, human: 0.028 }, 'smiles'],
  ['frown', 'expression', 'with an angry frown', 'with a calm face', {}],
  ['open mouth', 'expression', 'with the mouth wide open', 'with closed lips', { anime: 0.028 }, 'open mouths'],
  ['closed eyes', 'eyes', 'with eyes shut, closed eyes', 'staring', {}, 'closed eyes'],
  ['hat', 'headwear', 'wearing a hat', '', { anime: 0.04, human: 0.08 }],
  ['glasses', 'glasses', 'wearing glasses', '', { anime: 0.04, human: 0.045 }],
  ['suit', 'clothes', 'wearing a suit jacket', 'wearing casual clothes', { anime: 0.095, human: 0.05 }],
  ['white background', 'background', 'on a plain white background', 'in a scene', { anime: 0.045 }],
  ['outdoors', 'background', 'outdoors, with trees or sky', 'indoors or on a plain background', {}],
  ['monochrome', 'colour', 'in a black and white manga drawing', 'in colour', { anime: 0.035 }],
];

export function builtInTags(kind: ProjectKind): VocabularyTag[] {
  return rows.map(([tag, topic, phrase, opposite, thresholds, wanted]) => {
    return { tag, topic, phrase, opposite, threshold: thresholds[kind] ?? null, wanted };
  });
}

/** `closed_eyes` becomes `closed eyes`, while emoticons such as `^_^` and `o_o` stay. */
export const fromBooru = (tag: string): string => (tag.length > 3 ? tag.replaceAll('_', ' ') : tag);

/** The parts of a caption, or of what someone typed. */
export const splitTags = (text: string): string[] =>
  text
    .split(/[,\r\n]/)
    .map((tag) => tag.replace(/[\s\p{Cc}]+/gu, ' ').trim())
    .filter(Boolean);
