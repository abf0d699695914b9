import { collect } from './collect.ts';
import { core } from './core.ts';
import { curate } from './curate.ts';
import { exports } from './export.ts';
import { intake } from './intake.ts';
import { video } from './video.ts';

export const format2 = [core, intake, video, collect, curate, exports].join('\n');
