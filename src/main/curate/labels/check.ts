import type { LookAlikes, Mislabelled } from '../../../shared/curate.ts';
import type { JobControl } from '../../jobs/control.ts';
import type { Workspace } from '../../project/workspace.ts';
import { judgeFaces } from '../judge/judge.ts';

const leastDoubt = 0.8;

/** Weighs every labelled face's label against the other pictures of every label. Both lists come worst first. */
export async function checkLabels(
  workspace: Workspace,
  control: JobControl,
): Promise<{ mislabelled: Mislabelled[]; lookAlikes: LookAlikes[] }> {
  const { ids, claims, chances, rivals, rivalChances, lookAlikes } = await judgeFaces(
    workspace,
    'check',
    control,
  );
  const mislabelled: Mislabelled[] = [];
  claims.forEach((labelId, row) => {
    const doubt = 1 - chances[row]!;
    if (labelId === 0 || doubt < leastDoubt) return;
    mislabelled.push({
      id: ids[row]!,
      labelId,
      doubt,
      betterLabelId: rivalChances[row]! >= 0.7 ? rivals[row]! : null,
    });
  });
  return { mislabelled: mislabelled.sort((a, b) => b.doubt - a.doubt), lookAlikes };
}
