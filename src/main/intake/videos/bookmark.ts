// Where an import has got to inside a video. It lies among the import's work files, and goes when they do.
import { readFileSync, rmSync } from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import { writeDurably } from '../../base/files.ts';
import type { Project } from '../../project/project.ts';
import { workPath } from '../incoming.ts';
import type { Mark } from '../../video/frame.ts';
import type { KeptFrame, TrackerState } from '../../video/tracker.ts';

export interface Place {
  mark: Mark;
  tracker: TrackerState;
  /** The frame that stands for the video if it shows no face. */
  middle: KeptFrame | undefined;
}

export class Bookmark {
  readonly #file: string;

  /** `key` stands for the file and how it is read, since the place holds for no other. */
  constructor(project: Project, key: string) {
    this.#file = workPath(project, 'bookmarks', key);
  }

  read(): Place | undefined {
    try {
      return deserialize(readFileSync(this.#file)) as Place;
    } catch {
      return undefined;
    }
  }

  write(place: Place): void {
    writeDurably(this.#file, serialize(place));
  }

  remove(): void {
    rmSync(this.#file, { force: true });
  }
}
