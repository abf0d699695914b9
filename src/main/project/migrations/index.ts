import { format1 } from './001/index.ts';
import { format2 } from './002/index.ts';

/** Entry N - 1 brings a project to format version N. A released entry never changes; add another. */
export const migrations: readonly string[] = [format1, format2];
