import type { Failure } from '../../shared/project.ts';
import { recordFailure } from '../project/failures.ts';
import type { Project } from '../project/project.ts';

export interface ImportResult {
  added: number;
  faces: number;
  /** Added, but with no face found. */
  faceless: number;
  /** Identical to a picture that the project has. */
  duplicates: number;
  /** Of the duplicates, those whose original was missing and is back. */
  restored: number;
  /** Captions and other files that lie beside pictures, and were passed over. */
  skipped: number;
  /** Added as far as they decode. */
  truncated: string[];
  failed: Failure[];
  /** What was recognised and how it was read, a sentence each. */
  notes: string[];
}

export function emptyResult(): ImportResult {
  const counts = { added: 0, faces: 0, faceless: 0, duplicates: 0, restored: 0, skipped: 0 };
  return { ...counts, truncated: [], failed: [], notes: [] };
}

export function noteFailure(project: Project, tally: ImportResult, failure: Failure): void {
  tally.failed.push(failure);
  recordFailure(project, failure);
}
