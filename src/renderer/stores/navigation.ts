import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import { call } from '../api/client.ts';

const screenIds = [
  'overview',
  'search',
  'add',
  'review',
  'tidy',
  'unsure',
  'groups',
  'map',
  'export',
  'score',
  'teach',
  'identify',
  'models',
] as const;
export type ScreenId = (typeof screenIds)[number];

export type ReviewList =
  | { list: 'all' | 'unlabelled' | 'guesses' | 'suggested' | 'rejected' | 'faceless' | 'failed' }
  | { list: 'label'; labelId: number }
  | { list: 'chosen'; title: string; ids: number[] }
  | { list: 'similar'; ids: number[] };

/** Screens that preferences saved by version 0.1 may name, and where their work is done now. */
const formerScreens = new Map<string | undefined, [ScreenId, ReviewList?]>([
  ['clean-up', ['tidy']],
  ['suggestions', ['review', { list: 'guesses' }]],
  ['similar', ['review']],
]);

/** What the crop editor steps through: faces, or pictures that wait for a box. */
export interface EditorTour {
  over: 'faces' | 'pictures';
  ids: number[];
  start: number;
}

export const useNavigation = defineStore('navigation', () => {
  /** The project whose last screen has been looked up, and so can be shown. */
  const folder = ref<string>();
  const screenId = ref<ScreenId>('overview');
  const reviewList = shallowRef<ReviewList>({ list: 'all' });
  const editorTour = shallowRef<EditorTour | null>(null);
  /** Faces to zoom in on as soon as the map is there. */
  const soughtOnMap = shallowRef<number[] | null>(null);
  const keysShown = ref(false);
  let beforeDetour: [ScreenId, ReviewList] = ['review', { list: 'all' }];

  /** Goes to the screen that a project was left on, or else to its overview. */
  async function enter(projectFolder: string): Promise<void> {
    const last = (await call('app.info')).lastScreens[projectFolder];
    const [id, list] = formerScreens.get(last) ?? [screenIds.find((id) => id === last) ?? 'overview'];
    screenId.value = id;
    reviewList.value = list ?? { list: 'all' };
    editorTour.value = null;
    folder.value = projectFolder;
  }

  function go(id: ScreenId): void {
    if (folder.value && id !== screenId.value)
      void call('app.rememberScreen', { folder: folder.value, screen: id });
    screenId.value = id;
    editorTour.value = null;
  }

  function review(list: ReviewList): void {
    const isOnDetour = screenId.value === 'review' && 'ids' in reviewList.value;
    if (!isOnDetour) beforeDetour = [screenId.value, reviewList.value];
    reviewList.value = list;
    go('review');
  }

  /** Opens exactly these faces, in this order, in the review grid. */
  function reviewFaces(title: string, ids: number[]): void {
    review({ list: 'chosen', title, ids });
  }

  /** From chosen or similar faces, to where they were asked for. */
  function goBack(): void {
    reviewList.value = beforeDetour[1];
    go(beforeDetour[0]);
  }

  function showOnMap(ids: number[]): void {
    soughtOnMap.value = ids;
    go('map');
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

  const moves = { enter, go, review, reviewFaces, goBack, showOnMap, editFace, drawBoxes };
  return { folder, screenId, reviewList, editorTour, soughtOnMap, keysShown, ...moves };
});
