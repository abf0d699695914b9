import { collect } from './001/collect.ts';
import { core } from './001/core.ts';
import { curate } from './001/curate.ts';
import { intake } from './001/intake.ts';
import { learn } from './001/learn.ts';
import { map } from './001/map.ts';

/** Entry N - 1 brings a project to format version N. A released entry never changes; add another. */
export const migrations: readonly string[] = [[core, intake, collect, curate, map, learn].join('\n')];
