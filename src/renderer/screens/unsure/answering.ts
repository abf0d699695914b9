import { computed, reactive, ref, shallowRef, watch } from 'vue';
import { clamp, type Size } from '../../../shared/geometry.ts';
import { counted } from '../../../shared/text.ts';
import type { TidyAnswer } from '../../../shared/tidy.ts';
import { call } from '../../api/client.ts';
import { useLiveCall } from '../../composables/live-query.ts';
import { useJobs } from '../../stores/jobs.ts';
import { useProject } from '../../stores/project.ts';
import { fillScreen } from './screenful.ts';

/** More than a screenful, so that questions about one label can share a card. */
const lookAhead = 150;

/** A screenful of questions. Each starts with the answer that tidy leans towards, and none counts until it is sent. */
export function useAnswering(room: () => Size) {
  const [project, jobs] = [useProject(), useJobs()];
  const skipped = reactive(new Set<number>());
  const queue = useLiveCall('tidy.questions', () => ({ limit: lookAhead + skipped.size }), {
    followJobs: false,
  });
  const screen = computed(() => {
    const unskipped = queue.value?.map((card) => ({
      ...card,
      faces: card.faces.filter(({ id }) => !skipped.has(id)),
    }));
    return fillScreen(unskipped ?? [], room());
  });
  const lines = computed(() => screen.value.lines);

  const corrections = reactive(new Map<string, boolean>());
  const answers = computed(() =>
    lines.value.flat().flatMap(({ labelId, faces }) =>
      faces.map(({ id, likely }): TidyAnswer => ({
        id,
        labelId,
        yes: corrections.get(`${id} ${labelId}`) ?? likely,
      })),
    ),
  );
  const cursor = ref(0);
  const current = computed(() => answers.value[cursor.value]);
  watch(
    () => answers.value.map(({ id }) => id).join(),
    () => (cursor.value = 0),
  );

  function mark(answer: TidyAnswer | undefined, yes = !answer?.yes): void {
    if (answer) corrections.set(`${answer.id} ${answer.labelId}`, yes);
  }

  function moveTo(index: number): void {
    cursor.value = clamp(index, 0, answers.value.length - 1);
  }

  /** The queue that the last answers came from. Until a newer one is here, a second Enter must not answer unseen faces. */
  const answeredQueue = shallowRef<typeof queue.value>();
  const isSending = computed(() => queue.value !== undefined && queue.value === answeredQueue.value);

  /** What the last screenful came to. A message at the foot would cover the next one. */
  const news = ref('');
  // Questions come back on an undo.
  watch(
    () => project.summary?.tidy.unsure ?? 0,
    (now, before) => now > before && (news.value = ''),
  );

  async function send(): Promise<void> {
    if (isSending.value || answers.value.length === 0) return;
    answeredQueue.value = queue.value;
    let outcome;
    try {
      outcome = await jobs.runJob(call('tidy.answer', { answers: answers.value }));
    } finally {
      if (!outcome?.answered) answeredQueue.value = undefined;
    }
    if (!outcome) return;
    const more = outcome.settled > 0 ? `, which settled ${outcome.settled} more` : '';
    news.value = `Answered for ${counted(outcome.answered, 'face')}${more}.`;
  }

  function skip(): void {
    for (const { id } of answers.value) skipped.add(id);
  }

  return reactive({
    queue,
    screen,
    lines,
    answers,
    cursor,
    current,
    skipped,
    isSending,
    news,
    mark,
    moveTo,
    send,
    skip,
  });
}

export type Answering = ReturnType<typeof useAnswering>;
