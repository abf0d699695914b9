import { noteOf, type Finding, type Understood } from '../../shared/adding.ts';
import type { Failure } from '../../shared/project.ts';
import { recordFailure } from '../project/failures.ts';
import type { Project } from '../project/project.ts';
import type { Change } from './picture-labels.ts';
import { crowdFinding } from './plan/crowd.ts';

export interface ImportResult {
  added: number;
  faces: number;
  /** Added, but with no face found. */
  faceless: number;
  /** Identical to a picture that the project has. */
  duplicates: number;
  /** Of the duplicates, those whose original was missing and is back. */
  restored: number;
  /** Of the duplicates, those whose labels or boxes were changed to what is said now. */
  corrected: number;
  /** And those that differ from it, but stay as a person decided. */
  keptDecided: number;
  /** And those whose folder now suggests another label than they were given before. */
  keptEarlier: number;
  /** Files that lie beside pictures, and were passed over. */
  skipped: number;
  /** Added as far as they decode. */
  truncated: string[];
  failed: Failure[];
  /** What was recognised and how it was read, a sentence each. */
  notes: string[];
  understood: Understood;
  /** For taking it back. Null if nothing was given. */
  importNumber: number | null;
}

export function emptyResult(): ImportResult {
  const counts = { added: 0, faces: 0, faceless: 0, duplicates: 0, restored: 0, skipped: 0 };
  const corrections = { corrected: 0, keptDecided: 0, keptEarlier: 0 };
  const understood = { pictures: 0, videos: 0, labels: {}, labelCount: 0, findings: [] };
  return { ...counts, ...corrections, truncated: [], failed: [], notes: [], understood, importNumber: null };
}

export function noteFinding(tally: ImportResult, finding: Finding): void {
  tally.understood.findings.push(finding);
  tally.notes.push(noteOf(finding));
}

/** After an interruption there can be two requests. The counts are those of the later one. */
export function noteUnderstood(tally: ImportResult, { findings, ...counts }: Understood): void {
  Object.assign(tally.understood, counts);
  for (const finding of findings) noteFinding(tally, finding);
}

/** The faces have shown that these are nobody's names. That is the first thing to tell. */
export function noteCrowds({ understood, notes }: ImportResult, names: string[]): void {
  if (names.length === 0) return;
  understood.labels = Object.fromEntries(
    Object.entries(understood.labels).filter(([name]) => !names.includes(name)),
  );
  understood.labelCount = Math.max(0, understood.labelCount - names.length);
  if (understood.labelCount === 0) {
    const isAboutLabels = (text: string): boolean => text.startsWith('Labels come from');
    understood.findings = understood.findings.filter(({ says }) => !isAboutLabels(says));
    notes.splice(0, Infinity, ...notes.filter((note) => !isAboutLabels(note)));
  }
  understood.findings.unshift(crowdFinding(names));
  notes.unshift(noteOf(crowdFinding(names)));
}

/** All that became of one picture. */
export function countChanges(tally: ImportResult, changes: Change[]): void {
  tally.corrected += Number(changes.includes('made'));
  tally.keptDecided += Number(changes.includes('decided'));
  tally.keptEarlier += Number(changes.includes('outranked'));
}

export function noteFailure(project: Project, tally: ImportResult, failure: Failure): void {
  tally.failed.push(failure);
  recordFailure(project, failure);
  project.db.run(
    'UPDATE failures SET added_in = coalesce(added_in, ?) WHERE source = ?',
    ...[tally.importNumber, failure.source],
  );
}
