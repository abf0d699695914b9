import { homedir } from 'node:os';
import { join } from 'node:path';

/** Where tests and benchmarks keep the tools that they install, across checkouts. */
export function cachePath(name: string): string {
  return join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'faceset', name);
}
