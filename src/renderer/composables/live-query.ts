import { onScopeDispose, shallowRef, watch, type ShallowRef } from 'vue';
import { useProject } from '../stores/project.ts';
import { oneAtATime } from './one-at-a-time.ts';

/**
 * The answer to a question about the project, kept current: it is asked again when `input` or the project changes.
 * Undefined until the first answer. With `followJobs` off, only a person's edits count as a change.
 */
export function useLiveQuery<Input, Result>(
  input: () => Input,
  ask: (input: Input) => Promise<Result>,
  { followJobs = true } = {},
): Readonly<ShallowRef<Result | undefined>> {
  const project = useProject();
  const result = shallowRef<Result>();
  let disposed = false;
  onScopeDispose(() => (disposed = true));
  const refresh = oneAtATime(async () => {
    if (disposed) return;
    try {
      result.value = await ask(input());
    } catch (error) {
      if (!disposed) throw error;
    }
  });
  watch([input, () => (followJobs ? project.revision : project.editRevision)], refresh, { immediate: true });
  return result;
}
