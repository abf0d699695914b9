import { collect } from './collect.ts';
import { core } from './core.ts';
import { curate } from './curate.ts';
import { intake } from './intake.ts';
import { learn } from './learn.ts';
import { map } from './map.ts';

export const format1 = [core, intake, collect, curate, map, learn].join('\n');
