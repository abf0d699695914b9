import type { CallName, InputOf, OutputOf } from '../../main/api/calls/index.ts';
import type { Face, Picture } from '../../shared/project.ts';

/** Moves the token out of the address bar; the tab keeps it across reloads. */
function takeToken(): string {
  const given = new URLSearchParams(location.search).get('token');
  if (given) {
    sessionStorage.setItem('token', given);
    history.replaceState(null, '', location.pathname);
  }
  return sessionStorage.getItem('token') ?? '';
}

const token = takeToken();

export class EngineUnreachable extends Error {
  override message = 'The engine is not answering.';
}

export async function request(path: string, init: RequestInit): Promise<unknown> {
  const response = await fetch(`/api/${path}`, {
    ...init,
    headers: { authorization: `Bearer ${token}` },
  }).catch(() => {
    throw new EngineUnreachable();
  });
  const body: unknown = await response.json();
  if (!response.ok) throw new Error((body as { error: string }).error);
  return body;
}

type Arguments<Name extends CallName> =
  Record<never, never> extends InputOf<Name> ? [input?: InputOf<Name>] : [input: InputOf<Name>];

export function send<Name extends CallName>(
  name: Name,
  input: InputOf<Name> | undefined,
): Promise<OutputOf<Name>> {
  const answer = request(`calls/${name}`, { method: 'POST', body: JSON.stringify(input ?? {}) });
  return answer as Promise<OutputOf<Name>>;
}

/** `send`, with the input required only where the call needs one. */
export const call = send as <Name extends CallName>(
  name: Name,
  ...input: Arguments<Name>
) => Promise<OutputOf<Name>>;

/** For images and event streams, which cannot send headers. */
export function apiUrl(path: string, query: Record<string, string> = {}): string {
  return `/api/${path}?${new URLSearchParams({ ...query, token })}`;
}

export function thumbnailUrl({
  id,
  thumbnailKey,
  isHemmedIn,
}: Pick<Face, 'id' | 'thumbnailKey' | 'isHemmedIn'>): string {
  return apiUrl(`media/faces/${id}`, { key: isHemmedIn ? `${thumbnailKey}-clear` : thumbnailKey });
}

export function previewUrl({ id, hash }: Pick<Picture, 'id' | 'hash'>, longSide: number): string {
  return apiUrl(`media/pictures/${id}`, { key: hash, size: String(longSide) });
}
