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
  /** The score from which a face has it. */
  threshold?: number;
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

export const usualThreshold = 0.05;

export const builtInTags: VocabularyTag[] = [
  { tag: 'profile', topic: 'view', phrase: 'in profile, seen from the side', wanted: 'profiles' },
  { tag: 'smile', topic: 'expression', phrase: 'smiling', wanted: 'smiles' },
  { tag: 'open mouth', topic: 'expression', phrase: 'with an open mouth', wanted: 'open mouths' },
  { tag: 'closed eyes', topic: 'eyes', phrase: 'with closed eyes', wanted: 'closed eyes' },
  { tag: 'hat', topic: 'headwear', phrase: 'wearing a hat' },
  { tag: 'glasses', topic: 'glasses', phrase: 'wearing glasses' },
];

/** `closed_eyes` becomes `closed eyes`, while emoticons such as `^_^` and `o_o` stay. */
export const fromBooru = (tag: string): string => (tag.length > 3 ? tag.replaceAll('_', ' ') : tag);

/** The parts of a caption, or of what someone typed. */
export const splitTags = (text: string): string[] =>
  text
    .split(/[,\r\n]/)
    .map((tag) => tag.replace(/[\s\p{Cc}]+/gu, ' ').trim())
    .filter(Boolean);
