import type { z } from 'zod';
import { collectCalls } from './collect.ts';
import { curateCalls } from './curate.ts';
import { deviceCalls } from './device.ts';
import { exportCalls } from './export.ts';
import { identifyCalls } from './identify.ts';
import { intakeCalls } from './intake.ts';
import { learnCalls } from './learn.ts';
import { maintainCalls } from './maintain.ts';
import { mapCalls } from './map.ts';
import { visionCalls } from './models.ts';
import { projectCalls } from './project.ts';
import { sampleCalls } from './sample.ts';
import { sessionCalls } from './session.ts';
import { upgradeCalls } from './upgrade.ts';
import { videoCalls } from './video.ts';
import { wordsCalls } from './words.ts';

/** The whole API. Each feature declares its own calls. */
export const calls = {
  ...sessionCalls,
  ...projectCalls,
  ...sampleCalls,
  ...intakeCalls,
  ...videoCalls,
  ...collectCalls,
  ...visionCalls,
  ...deviceCalls,
  ...curateCalls,
  ...mapCalls,
  ...wordsCalls,
  ...learnCalls,
  ...identifyCalls,
  ...exportCalls,
  ...maintainCalls,
  ...upgradeCalls,
};

export type CallName = keyof typeof calls;
export type InputOf<Name extends CallName> = z.input<(typeof calls)[Name]['input']>;
export type OutputOf<Name extends CallName> = Awaited<ReturnType<(typeof calls)[Name]['run']>>;
