import { randomUUID } from 'node:crypto';
import type { ProblemKind } from '../../shared/collect.ts';
import { writeWhole } from '../base/files.ts';
import { importItems } from '../intake/import-queued.ts';
import { discardIfIncoming, incomingPath } from '../intake/incoming.ts';
import { noteDuplicate } from '../intake/store-picture.ts';
import { recordFailure } from '../project/failures.ts';
import type { Project } from '../project/project.ts';
import type { Workspace } from '../project/workspace.ts';
import { sniffPictureFormat, whyNotAPicture } from '../vision/sniff.ts';
import { markHit, type StoredHit } from './hits.ts';
import { problemWith, type WebRequest } from './net/web.ts';
import { isPassing, WebProblem } from './problems.ts';
import type { Session } from './sources/source.ts';

const maxDownloadBytes = 50 * 2 ** 20;

/** Wikimedia allows two downloads at once and 200 a minute, over all of its hosts. Other sites state no limit. */
function mannersFor({ url, source }: StoredHit): Pick<WebRequest, 'paceKey' | 'atOnce' | 'intervalMs'> {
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

type Fetched = { hit: StoredHit } & ({ file: string } | { pictureId: number } | { problem: WebProblem });

/** The bytes decide what it is, whatever the URL or the Content-Type says. */
async function downloadPicture({ web, signal }: Session, hit: StoredHit): Promise<Buffer> {
  const limits = {
    ...mannersFor(hit),
    tries: 2,
    patientTries: 5,
    maxBytes: maxDownloadBytes,
    timeoutMs: 120_000,
  };
  const reply = await web.request(hit.url, { ...limits, headers: { accept: 'image/*' }, signal });
  const problem = problemWith(reply);
  if (problem) throw problem;
  if (!sniffPictureFormat(reply.bytes)) throw new WebProblem('refused', whyNotAPicture(reply.bytes));
  return reply.bytes;
}

async function fetchHit(project: Project, session: Session, hit: StoredHit): Promise<Fetched> {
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

function record(project: Project, fetched: Fetched, label: string | null): void {
  const { id, url: source } = fetched.hit;
  if ('file' in fetched) {
    markHit(project, id, 'queued');
  } else if ('pictureId' in fetched) {
    noteDuplicate(project, { source, file: '', label }, fetched.pictureId);
    markHit(project, id, 'known');
  } else if (fetched.problem.kind === 'rate-limited') {
    markHit(project, id, 'postponed');
  } else {
    const { kind, message } = fetched.problem;
    const reason = leadIns[kind] ? `${leadIns[kind]} (${message})` : message;
    recordFailure(project, { source, reason });
    markHit(project, id, isPassing(kind) ? 'unreachable' : 'failed', reason);
  }
}

/** Downloads the hits side by side and imports them. They pass the import queue by, so a long import holds up no search. */
export async function takeHits(
  workspace: Workspace,
  session: Session,
  hits: StoredHit[],
  label: string | null,
): Promise<void> {
  const { project } = workspace;
  const outcomes = await Promise.allSettled(hits.map((hit) => fetchHit(project, session, hit)));
  const fetched = outcomes.flatMap((outcome) => (outcome.status === 'fulfilled' ? outcome.value : []));
  const stopped = outcomes.find((outcome) => outcome.status === 'rejected');
  if (stopped) {
    for (const entry of fetched) if ('file' in entry) discardIfIncoming(project, entry.file);
    throw stopped.reason;
  }
  project.store(() => fetched.forEach((entry) => record(project, entry, label)));
  const items = fetched.flatMap(({ hit: { url: source, page, licence, author }, ...entry }) =>
    'file' in entry ? { source, file: entry.file, label, provenance: { page, licence, author } } : [],
  );
  await importItems(workspace, items, { signal: session.signal, report: () => undefined });
}
