import { isExpected, messageOf } from '../base/errors.ts';
import type { JobControl } from '../jobs/control.ts';
import type { Workspace } from '../project/workspace.ts';
import type { Check } from './check.ts';
import { faceCounts, integrity, references } from './database-checks.ts';
import { originals, strayFiles } from './file-checks.ts';
import { finishRemoval } from './remove-for-good.ts';
import { models, unfinishedFaces, unfinishedImport } from './work-checks.ts';

export interface Finding {
  problem: string;
  repaired: boolean;
}

/** In this order, each check can rely on the repairs before it. */
const checks = [references, faceCounts, models, originals, unfinishedImport, strayFiles, unfinishedFaces];

async function runCheck(
  check: Check,
  workspace: Workspace,
  repair: boolean,
  control: JobControl,
): Promise<Finding[]> {
  try {
    const problems = await check(workspace, control);
    if (!repair || !problems.some((problem) => problem.repair)) {
      return problems.map(({ text }) => ({ problem: text, repaired: false }));
    }
    for (const problem of problems) await problem.repair?.();
    // Repaired means that the check no longer finds it.
    const remaining = new Set((await check(workspace, control)).map(({ text }) => text));
    const texts = new Set([...problems.map(({ text }) => text), ...remaining]);
    return [...texts].map((text) => ({ problem: text, repaired: !remaining.has(text) }));
  } catch (error) {
    if (!isExpected(error)) throw error;
    return [{ problem: messageOf(error), repaired: false }];
  }
}

export async function examine(
  workspace: Workspace,
  { repair }: { repair: boolean },
  control: JobControl,
): Promise<Finding[]> {
  let findings = await runCheck(integrity, workspace, repair, control);
  // Writing to a damaged database could only damage it further.
  if (findings.some(({ repaired }) => !repaired)) return findings;
  if (repair) finishRemoval(workspace.project);
  for (const check of checks) findings = findings.concat(await runCheck(check, workspace, repair, control));
  return findings;
}
