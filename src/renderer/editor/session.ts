import { computed, ref, shallowRef, watch } from 'vue';
import { clamp } from '../../shared/geometry.ts';
import { call } from '../api/client.ts';
import { useLiveQuery } from '../composables/live-query.ts';
import type { EditorTour } from '../stores/navigation.ts';
import { useNotices } from '../stores/notices.ts';
import { useProject } from '../stores/project.ts';
import { useSelection } from '../stores/selection.ts';
import { onWholePixels, type Shape } from './shaping.ts';

/** The editor's place in its tour, the picture on show, and the edits made to it. */
export function useEditorSession(tour: EditorTour, close: () => void) {
  const [project, selection, notices] = [useProject(), useSelection(), useNotices()];
  const isQueue = tour.over === 'pictures';
  const position = ref(tour.start);
  const faceId = ref<number | null>(null);
  /** The shape under the pointer or the arrow keys, before it is saved. Its id is null for a new box. */
  const draft = shallowRef<(Shape & { id: number | null }) | null>(null);
  /** The last draft that the engine stored. It stays on show until an answer includes it, so nothing flickers. */
  const acknowledged = shallowRef<Shape | null>(null);

  // A face can be deleted while its picture is still on show, so each stop's picture is remembered.
  const pictureIds = new Map<number, number>();
  async function pictureAt(stop: number): Promise<number | undefined> {
    if (isQueue) return tour.ids[stop];
    const [face] = pictureIds.has(stop) ? [] : await call('faces.get', { ids: [tour.ids[stop]!] });
    if (face) pictureIds.set(stop, face.pictureId);
    return pictureIds.get(stop);
  }

  const saved = useLiveQuery(
    () => ({ stop: position.value, includes: acknowledged.value }),
    async (question) => {
      const id = await pictureAt(question.stop);
      return id === undefined ? null : { ...question, ...(await call('pictures.withFaces', { id })) };
    },
  );
  const picture = computed(() => saved.value?.picture);
  const faces = computed(
    () =>
      saved.value?.faces.map((face) =>
        face.id === draft.value?.id ? { ...face, ...draft.value, id: face.id } : face,
      ) ?? [],
  );
  const face = computed(() => faces.value.find(({ id }) => id === faceId.value));
  /** False between a step and the arrival of the next picture, when a drag would land on the wrong one. */
  const isCurrent = computed(() => saved.value?.stop === position.value);

  watch(saved, (now, before) => {
    if (draft.value === now?.includes) draft.value = null;
    if (now?.stop !== before?.stop)
      faceId.value = isQueue ? (now?.faces[0]?.id ?? null) : tour.ids[position.value]!;
  });
  watch(faceId, (id) => !isQueue && id !== null && tour.ids.includes(id) && selection.select([id]));

  function step(by: number): void {
    if (isQueue && position.value + by === tour.ids.length) {
      notices.show('That was the last picture in the queue.');
      return close();
    }
    position.value = clamp(position.value + by, 0, tour.ids.length - 1);
  }

  let sent: Shape | null = null;
  async function save({ advance = isQueue } = {}): Promise<void> {
    const shape = draft.value;
    if (!shape || shape === sent || !picture.value) return;
    sent = shape;
    try {
      if (shape.id !== null) await call('faces.reshape', { id: shape.id, ...onWholePixels(shape) });
      else
        faceId.value = (
          await call('faces.draw', { pictureId: picture.value.id, ...onWholePixels(shape) })
        ).id;
      acknowledged.value = shape;
      if (advance && shape.id === null) step(1);
    } catch (error) {
      draft.value = null;
      throw error;
    }
  }

  async function deleteFace(): Promise<void> {
    if (!face.value) return;
    await call('faces.delete', { ids: [face.value.id] });
    project.announceEdit('Deleted the box');
  }

  async function dismiss(): Promise<void> {
    if (!picture.value || !isCurrent.value) return;
    await call('pictures.dismiss', { ids: [picture.value.id] });
    step(1);
  }

  function cycleFace(): void {
    const index = faces.value.findIndex(({ id }) => id === faceId.value);
    faceId.value = faces.value[(index + 1) % faces.value.length]?.id ?? null;
  }

  // Undoing a box in the queue goes back to its picture, to try again.
  watch(
    () => project.summary?.history.redo,
    (title) =>
      isQueue && title && saved.value?.faces.length === 0 && /^(Draw|Dismiss)/.test(title) && step(-1),
  );

  return {
    isQueue,
    position,
    picture,
    faces,
    face,
    faceId,
    draft,
    isCurrent,
    step,
    save,
    deleteFace,
    dismiss,
    cycleFace,
  };
}

export type EditorSession = ReturnType<typeof useEditorSession>;
