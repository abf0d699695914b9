import { onScopeDispose, shallowRef, watch, type ShallowRef } from 'vue';
import type { CallName, InputOf, OutputOf } from '../../main/api/calls/index.ts';
import { send } from '../api/client.ts';
import { oneAtATime } from '../api/one-at-a-time.ts';
import { useProject } from '../stores/project.ts';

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

/** `useLiveQuery` for the usual case, in which the question is one call. */
export function useLiveCall<Name extends CallName>(
  name: Name,
  input?: () => InputOf<Name>,
  options?: { followJobs: boolean },
): Readonly<ShallowRef<OutputOf<Name> | undefined>> {
  return useLiveQuery(
    () => input?.(),
    (asked) => send(name, asked),
    options,
  );
}
