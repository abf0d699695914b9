import { randomUUID } from 'node:crypto';
import type { Hit, ProblemKind, SourceId } from '../../shared/collect.ts';
import type { Failure } from '../../shared/project.ts';
import { writeWhole } from '../base/files.ts';
import { importItems } from '../intake/import-queued.ts';
import { discardIfIncoming, incomingPath } from '../intake/incoming.ts';
import { noteDuplicate } from '../intake/store-picture.ts';
import { makeReference } from '../project/faces/claims.ts';
import { recordFailure } from '../project/failures.ts';
import type { Project } from '../project/project.ts';
import type { Workspace } from '../project/workspace.ts';
import { sniffPictureFormat, whyNotAPicture } from '../vision/sniff.ts';
import { problemWith, type WebRequest } from './net/web.ts';
import { isPassing, WebProblem } from './problems.ts';
import { labelOf, type Search } from './searches.ts';
import type { Session } from './sources/source.ts';

const maxDownloadBytes = 50 * 2 ** 20;
const longestCredit = 500;

export type Offer = Hit & { source: SourceId | null };

const credit = (text?: string | null) =>
  text
    ?.replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .slice(0, longestCredit) || null;
/** The window shows a page as a link. */
const webPage = (url?: string | null) => (url && /^https?:\/\//i.test(url) ? url : null);

/** Wikimedia allows two downloads at once and 200 a minute, over all of its hosts. Other sites state no limit. */
function mannersFor({ url, source }: Offer): Pick<WebRequest, 'paceKey' | 'atOnce' | 'intervalMs'> {
  return source === 'commons' || /(^|\.)wiki[mp]edia\.org$/.test(URL.parse(url)?.host ?? '')
    ? { paceKey: 'wikimedia', atOnce: 2, intervalMs: 300 }
    : { atOnce: 4, intervalMs: 100 };
}

const leadIns: Partial<Record<ProblemKind, string>> = {
  blocked: 'the site does not allow the download',
  offline: 'the site could not be reached',
  unavailable: 'the site is out of order',
  changed: 'the site has no such picture',
};

type Fetched = { hit: Offer } & ({ file: string } | { pictureId: number } | { problem: WebProblem });

/** The bytes decide what it is, whatever the URL or the Content-Type says. */
async function downloadPicture({ web, signal }: Session, hit: Offer): Promise<Buffer> {
  const limits = { tries: 2, patientTries: 5, maxBytes: maxDownloadBytes, timeoutMs: 120_000 };
  const headers = { accept: 'image/*' };
  const reply = await web.request(hit.url, { ...limits, ...mannersFor(hit), headers, signal });
  const problem = problemWith(reply);
  if (problem) throw problem;
  if (!sniffPictureFormat(reply.bytes)) throw new WebProblem('refused', whyNotAPicture(reply.bytes));
  return reply.bytes;
}

async function fetchHit(project: Project, session: Session, hit: Offer): Promise<Fetched> {
  const pictureId = project.db.value<number>('SELECT id FROM pictures WHERE source = ?', hit.url);
  if (pictureId !== undefined) return { hit, pictureId };
  try {
    const file = incomingPath(project, 'web', randomUUID());
    writeWhole(file, await downloadPicture(session, hit));
    return { hit, file };
  } catch (problem) {
    if (problem instanceof WebProblem) return { hit, problem };
    throw problem;
  }
}

/** Downloads and imports a search's hits, and keeps count of what became of them. */
export class Haul {
  readonly tally = { added: 0, faceless: 0, duplicates: 0, failed: 0, postponed: 0 };
  readonly failed: Failure[] = [];
  /** URLs that are not worth another try. */
  readonly settled = new Set<string>();
  faces = 0;
  /** Downloads, which a URL that the project has does not need. */
  tries = 0;
  unreachable = 0;
  whyNoReference: string | null = 'the cast list has no portrait';
  readonly #parts: [Workspace, Session, Search];

  constructor(...parts: [Workspace, Session, Search]) {
    this.#parts = parts;
  }

  /** Downloads side by side. The pictures pass the import queue by, so a long import holds up no search. */
  async take(hits: Offer[]): Promise<void> {
    const [workspace, session, search] = this.#parts;
    const { project } = workspace;
    const outcomes = await Promise.allSettled(hits.map((hit) => fetchHit(project, session, hit)));
    const fetched = outcomes.flatMap((outcome) => (outcome.status === 'fulfilled' ? outcome.value : []));
    const stopped = outcomes.find((outcome) => outcome.status === 'rejected');
    if (stopped) {
      for (const entry of fetched) if ('file' in entry) discardIfIncoming(project, entry.file);
      throw stopped.reason;
    }
    const label = labelOf(project, search);
    project.store(() => fetched.forEach((entry) => this.#record(project, entry, label)));
    const items = fetched.flatMap(({ hit: { url: source, page, licence, author, tags }, ...entry }) => {
      const provenance = { page: webPage(page), licence: credit(licence), author: credit(author) };
      return 'file' in entry ? { source, file: entry.file, label, provenance, tags } : [];
    });
    const result = await importItems(workspace, items, { signal: session.signal, report: () => undefined });
    for (const count of ['added', 'faceless', 'duplicates'] as const) this.tally[count] += result[count];
    this.faces += result.faces;
    this.tally.failed = this.failed.push(...result.failed);
    for (const { hit, ...entry } of fetched) {
      if (search.isReference) this.#markReference(project, hit.url, search.labelId);
      if (!('problem' in entry && isPassing(entry.problem.kind))) this.settled.add(hit.url);
    }
  }

  #record(project: Project, fetched: Fetched, label: string | null): void {
    const source = fetched.hit.url;
    if ('pictureId' in fetched) {
      noteDuplicate(project, { source, file: '', label }, fetched.pictureId);
      return void this.tally.duplicates++;
    }
    if ('problem' in fetched && fetched.problem.kind === 'rate-limited') return void this.tally.postponed++;
    this.tries++;
    if ('file' in fetched) return;
    const { kind, message } = fetched.problem;
    const failure = { source, reason: leadIns[kind] ? `${leadIns[kind]} (${message})` : message };
    recordFailure(project, failure);
    this.failed.push(failure);
    this.unreachable += Number(isPassing(kind));
  }

  /** The same bytes may have come from elsewhere before. A picture that is another name's stays as it is. */
  #markReference(project: Project, url: string, labelId: number | null): void {
    const picture = project.db.row<{ id: number; faces: number }>(
      `SELECT id, face_count AS faces FROM pictures JOIN picture_sources ON picture_id = id
       WHERE label_id = ? AND picture_sources.source = ?`,
      ...[labelId, url],
    );
    if (picture) project.store(() => makeReference(project, picture.id));
    const otherwise = this.tally.postponed
      ? 'the site asked for a pause'
      : 'no face of theirs is in the portrait';
    this.whyNoReference = picture?.faces ? null : (this.failed[0]?.reason ?? otherwise);
  }
}
