import type { ProblemKind } from '../../shared/collect.ts';
import { UserError } from '../base/errors.ts';

/** Something that went wrong on the web. Its message is the cause alone, such as "HTTP 403". */
export class WebProblem extends UserError {
  readonly kind: ProblemKind;

  constructor(kind: ProblemKind, cause = '') {
    super(cause);
    this.kind = kind;
  }
}

const sentences: Record<ProblemKind, (service: string, cause: string) => string> = {
  blocked: (service, cause) =>
    `${service} blocked the search${cause}. Faceset does not work around blocks: try later, or use another source.`,
  'rate-limited': (service, cause) =>
    `${service} says there have been too many requests${cause}. Wait, then go on.`,
  changed: (service, cause) =>
    `${service} answered in a form that Faceset cannot read${cause}. It has probably changed: look for an update, or use another source.`,
  offline: (service, cause) =>
    `${service} could not be reached${cause}. Check that you are online, and any proxy settings.`,
  'no-results': (service, cause) =>
    `${service} has no results${cause}. Check the spelling, or try other words.`,
  unrelated: (service, cause) =>
    `${service} answered with pictures that have nothing to do with the search${cause}, so Faceset stopped using it for this name. Try other words, or another source.`,
  unavailable: (service, cause) => `${service} is out of order${cause}. Try again later.`,
  refused: (service, cause) => `${service} could not run this search${cause}.`,
  'needs-desktop': (service) =>
    `${service} needs a real browser window, so it works only in the desktop app.`,
  closed: (service) => `The ${service} window was closed before the search ended.`,
};

export function describeProblem(service: string, { kind, message }: WebProblem): string {
  return sentences[kind](service, message && (kind === 'no-results' ? ` ${message}` : ` (${message})`));
}

/** Trying again later may well work. */
export function isPassing(kind: ProblemKind): boolean {
  return kind === 'offline' || kind === 'rate-limited' || kind === 'unavailable';
}

/** For a question with one answer, where a problem is simply an error. */
export async function orExplain<Result>(service: string, answer: Promise<Result>): Promise<Result> {
  try {
    return await answer;
  } catch (error) {
    throw error instanceof WebProblem ? new UserError(describeProblem(service, error)) : error;
  }
}
