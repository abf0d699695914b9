// The list of imports. What an interrupted one left joins the next under its number.
import { existsSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { noteOf, type AddOptions, type Finding } from '../../shared/adding.ts';
import { evenSample } from '../base/lists.ts';
import type { Project } from '../project/project.ts';
import type { ImportResult } from './result.ts';

export type ImportState = 'unfinished' | 'finished' | 'cancelled' | 'failed';

interface Account extends Pick<ImportResult, 'duplicates' | 'corrected' | 'restored' | 'skipped'> {
  findings: Finding[];
}

export interface ImportRecord extends Account {
  number: number;
  sources: string[];
  /** Null if its sources were given in several goes, or to an earlier version. */
  options: AddOptions | null;
  started: string | null;
  state: ImportState;
}

/** With what the project holds of it now. */
export interface ListedImport extends ImportRecord {
  pictures: number;
  faces: number;
  faceless: number;
  failed: number;
  /** The source of one of its pictures. */
  example: string | null;
  /** An upload is not kept, and a folder may have moved. */
  canReadAgain: boolean;
}

const noAccount: Account = { findings: [], duplicates: 0, corrected: 0, restored: 0, skipped: 0 };

function readImports({ db }: Project, condition: string, ...values: unknown[]): ImportRecord[] {
  const records = db.values<string>(
    `SELECT json_patch(json_object('number', number, 'sources', json(sources), 'options', json(options),
       'started', started, 'state', state), coalesce(account, '{}'))
     FROM imports WHERE ${condition} ORDER BY number DESC`,
    ...values,
  );
  return records.map((json) => ({ ...noAccount, ...(JSON.parse(json) as ImportRecord) }));
}

export const currentImport = (project: Project): ImportRecord | undefined =>
  readImports(project, "state = 'unfinished'")[0];

/** Without a number, the last. */
export const findImport = (project: Project, number?: number): ImportRecord | undefined =>
  readImports(project, 'number = coalesce(?, (SELECT max(number) FROM imports))', number ?? null)[0];

export function beginImport(project: Project, given: string[], options: AddOptions): void {
  const current = currentImport(project);
  const sources = [...new Set([...(current?.sources ?? []), ...given])];
  project.db.run(
    `INSERT INTO imports (number, sources, options, started, state) VALUES (?, ?, ?, ?, 'unfinished')
     ON CONFLICT DO UPDATE SET sources = excluded.sources, options = iif(sources = excluded.sources, excluded.options, NULL)`,
    current?.number ?? null,
    JSON.stringify(sources),
    JSON.stringify(options),
    new Date().toISOString(),
  );
}

/** Keeps how the current import was read, together with what it had found before an interruption. */
export function saveAccount(project: Project, tally: ImportResult, state: ImportState): void {
  const { understood, notes, duplicates, corrected, restored, skipped } = tally;
  const told = new Set(understood.findings.map(noteOf));
  const all = [
    ...understood.findings,
    ...notes.filter((note) => !told.has(note)).map((says) => ({ says })),
    ...(understood.pictures + understood.videos === 0 ? (currentImport(project)?.findings ?? []) : []),
  ];
  const findings = [...new Map(all.map((finding) => [finding.says, finding])).values()];
  const account: Account = { findings, duplicates, corrected, restored, skipped };
  project.store(() =>
    project.db.run(
      "UPDATE imports SET state = ?, account = ? WHERE state = 'unfinished'",
      ...[state, JSON.stringify(account)],
    ),
  );
}

export function canReadAgain({ sources, options }: ImportRecord): boolean {
  return options !== null && sources.every((source) => isAbsolute(source) && existsSync(source));
}

/** The newest first. */
export function listImports(project: Project): ListedImport[] {
  return readImports(project, 'true').map((record) => ({
    ...record,
    canReadAgain: canReadAgain(record),
    ...project.db.row<Omit<ListedImport, keyof ImportRecord | 'canReadAgain'>>(
      `SELECT count(*) AS pictures, total(face_count) AS faces, total(face_count = 0) AS faceless, min(source) AS example,
         (SELECT count(*) FROM failures WHERE added_in = :number) AS failed
       FROM pictures WHERE id IN (SELECT picture_id FROM picture_sources WHERE added_in = :number)`,
      { number: record.number },
    )!,
  }));
}

export interface LabelSample {
  /** Null for the faces without a label. */
  labelId: number | null;
  count: number;
  /** A few of them, spread over its folders. */
  faceIds: number[];
}

const [mostLabels, facesEach] = [8, 8];

/** The commonest labels among an import's faces, as they are now. One look shows whether each is one person. */
export function facesOfImport({ db }: Project, number: number): LabelSample[] {
  const labels = db.rows<{ labelId: number | null; count: number; ids: string }>(
    `SELECT label_id AS labelId, count(*) AS count, json_group_array(id) AS ids FROM faces
     WHERE state <> 'rejected' AND picture_id IN (SELECT picture_id FROM picture_sources WHERE ? IN (added_in, seen_in))
     GROUP BY label_id ORDER BY label_id IS NULL, count DESC, label_id LIMIT ?`,
    ...[number, mostLabels],
  );
  return labels.map(({ ids, ...label }) => ({
    ...label,
    faceIds: evenSample(JSON.parse(ids) as number[], facesEach),
  }));
}
