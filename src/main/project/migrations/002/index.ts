import { core } from './core.ts';
import { curate } from './curate.ts';
import { intake } from './intake.ts';

export const format2 = [core, intake, curate].join('\n');
