/** `auto` tells a tree of sequences from a folder per label by its depth. `files` have the names in theirs. */
export const layouts = ['auto', 'folders', 'sequences', 'files'] as const;
export type Layout = (typeof layouts)[number];

export const maxLevel = 99;

/** The part of a dataset that a picture came in. */
export type GivenSplit = 'train' | 'val' | 'test';

export interface VideoOptions {
  /** Frames looked at per second. */
  fps: number;
  /** Look at the first frame of each shot instead. */
  scenes: boolean;
  /** Frames kept of each track. */
  perTrack: number;
}

export const defaultVideoOptions: VideoOptions = { fps: 4, scenes: false, perTrack: 3 };
export const videoLimits = { fps: { min: 0.01, max: 120 }, perTrack: { min: 1, max: 100 } };

export interface AddOptions extends Partial<VideoOptions> {
  /** One label for everything, in place of folder names. */
  label?: string;
  /** False brings everything in unlabelled. */
  labels?: boolean;
  /** A CSV of file names and labels. */
  labelsFile?: string;
  /** The code page of text files and of names in archives, where they are not Unicode. */
  encoding?: string;
  /** The heading or the number of the column that holds the labels, in any table. */
  labelColumn?: string;
  layout?: Layout;
  /** Which folder names the label: 1 is a folder in the one that is added, and 0 is that one itself. */
  level?: number;
  /** Names that mean someone else in each folder that has them. */
  apart?: string[];
  /** Names that mean one person in all of them. */
  together?: string[];
  /** Folders that are taken for names, even if their faces are many people. */
  keepName?: string[];
  /** Leave originals where they are, instead of copying them into the project. */
  link?: boolean;
  /** The pictures say who each name is, and are not exported. */
  reference?: boolean;
}

/** Something that an import recognised or guessed, and the other ways in which it could be read. */
export interface Finding {
  says: string;
  /** `title` goes on from "To": `take the labels from level 2`. */
  otherwise?: { title: string; options: AddOptions }[];
}

/** How what was given is read, which is known before anything is imported. */
export interface Understood {
  pictures: number;
  videos: number;
  /** Pictures for each of the commonest labels. */
  labels: Record<string, number>;
  labelCount: number;
  findings: Finding[];
}

function flagsFor(options: AddOptions): string {
  const quoted = (value: string): string =>
    /^[\p{L}\p{N}_.-]+$/u.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`;
  return Object.entries(options)
    .flatMap(([name, values]: [string, unknown]) => {
      const flag = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
      return values === false
        ? `--no-${flag}`
        : [values].flat().map((value) => `--${flag} ${quoted(String(value))}`);
    })
    .join(' ');
}

/** A finding as the command line puts it. */
export function noteOf({ says, otherwise = [] }: Finding): string {
  return [says, ...otherwise.map(({ title, options }) => `To ${title}, add with ${flagsFor(options)}.`)].join(
    ' ',
  );
}

/** Names add up from one choice to the next; any other choice replaces the earlier one. */
export function withChoice(options: AddOptions, choice: AddOptions): AddOptions {
  const names = (list: 'apart' | 'together' | 'keepName', undone: string[] = []): string[] =>
    [...(options[list] ?? []), ...(choice[list] ?? [])].filter((name) => !undone.includes(name));
  const [apart, together] = [names('apart', choice.together), names('together', choice.apart)];
  return { ...options, ...choice, apart, together, keepName: names('keepName') };
}
