import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import { useRemembered } from './preferences.ts';

export type ReviewList =
  | { list: 'all' | 'unlabelled' | 'suggested' | 'rejected' | 'faceless' | 'failed' }
  | { list: 'label'; labelId: number }
  | { list: 'chosen'; title: string; ids: number[] };

/** What the crop editor steps through: faces, or pictures that wait for a box. */
export interface EditorTour {
  over: 'faces' | 'pictures';
  ids: number[];
  start: number;
}

export const useNavigation = defineStore('navigation', () => {
  const screenId = useRemembered<string>('screen', 'review');
  const reviewList = shallowRef<ReviewList>({ list: 'all' });
  const editorTour = shallowRef<EditorTour | null>(null);
  const keysShown = ref(false);

  function go(id: string): void {
    screenId.value = id;
    editorTour.value = null;
  }

  function review(list: ReviewList): void {
    reviewList.value = list;
    go('review');
  }

  /** Opens exactly these faces, in this order, in the review grid. */
  function reviewFaces(title: string, ids: number[]): void {
    review({ list: 'chosen', title, ids });
  }

  function editFace(id: number, among = [id]): void {
    editorTour.value = { over: 'faces', ids: among, start: Math.max(0, among.indexOf(id)) };
  }

  function drawBoxes(pictureIds: number[], first = pictureIds[0]): void {
    editorTour.value = {
      over: 'pictures',
      ids: pictureIds,
      start: Math.max(0, pictureIds.indexOf(first ?? 0)),
    };
  }

  return { screenId, reviewList, editorTour, keysShown, go, review, reviewFaces, editFace, drawBoxes };
});
