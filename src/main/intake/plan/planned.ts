import type { Failure } from '../../../shared/project.ts';
import type { ImportItem } from '../item.ts';
import type { Step } from '../steps.ts';

export type Planned = { item: ImportItem } | { step: Step } | { failure: Failure } | { settled: string };
