import type { z } from 'zod';
import { collectCalls } from '../collect/calls.ts';
import { curateCalls } from '../curate/calls.ts';
import { exportCalls } from '../export/calls.ts';
import { identifyCalls } from '../identify/calls.ts';
import { intakeCalls } from '../intake/calls.ts';
import { learnCalls } from '../learn/calls.ts';
import { maintainCalls } from '../maintain/calls.ts';
import { mapCalls } from '../map/calls.ts';
import { projectCalls } from '../project/calls.ts';
import { sampleCalls } from '../sample/calls.ts';
import { visionCalls } from '../vision/calls.ts';
import { sessionCalls } from './session-calls.ts';

/** The whole API. Each feature declares its own calls. */
export const calls = {
  ...sessionCalls,
  ...projectCalls,
  ...sampleCalls,
  ...intakeCalls,
  ...collectCalls,
  ...visionCalls,
  ...curateCalls,
  ...mapCalls,
  ...learnCalls,
  ...identifyCalls,
  ...exportCalls,
  ...maintainCalls,
};

export type CallName = keyof typeof calls;
export type InputOf<Name extends CallName> = z.input<(typeof calls)[Name]['input']>;
export type OutputOf<Name extends CallName> = Awaited<ReturnType<(typeof calls)[Name]['run']>>;
