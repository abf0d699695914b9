import { Ban, CircleDashed, CircleHelp, FileWarning, LayoutGrid, ScanFace } from '@lucide/vue';
import type { Component } from 'vue';
import type { ProjectSummary } from '../../../main/project/summary.ts';
import type { FaceFilter } from '../../../shared/project.ts';
import type { ReviewList } from '../../stores/navigation.ts';

interface StandingList {
  list: 'all' | 'unlabelled' | 'suggested' | 'rejected' | 'faceless' | 'failed';
  title: string;
  icon: Component;
  count(counts: ProjectSummary['counts']): number;
  /** Listed only while it holds something. */
  isTrouble?: boolean;
  /** What to say when it is empty. */
  empty: [title: string, text: string];
}

export const standingLists: StandingList[] = [
  {
    list: 'all',
    title: 'All faces',
    icon: LayoutGrid,
    count: ({ faces, rejected }) => faces - rejected,
    empty: ['No faces yet', 'Add more pictures, or draw the boxes yourself under No face found.'],
  },
  {
    list: 'unlabelled',
    title: 'Unlabelled',
    icon: CircleHelp,
    count: ({ unlabelled }) => unlabelled,
    empty: ['Every face has a label', 'Check the suggested ones next, then export.'],
  },
  {
    list: 'suggested',
    title: 'Suggested',
    icon: CircleDashed,
    count: ({ suggested }) => suggested,
    empty: [
      'No suggestions to check',
      'Labels from folders, searches and the model wait here until you confirm them.',
    ],
  },
  {
    list: 'rejected',
    title: 'Rejected',
    icon: Ban,
    count: ({ rejected }) => rejected,
    empty: [
      'Nothing is rejected',
      'Press X on a face to leave it out of the set. You can restore it from here.',
    ],
  },
  {
    list: 'faceless',
    title: 'No face found',
    icon: ScanFace,
    count: ({ faceless }) => faceless,
    isTrouble: true,
    empty: [
      'No picture is waiting',
      'Pictures in which the detector finds nothing wait here for you to draw a box.',
    ],
  },
  {
    list: 'failed',
    title: 'Failed',
    icon: FileWarning,
    count: ({ failed }) => failed,
    isTrouble: true,
    empty: ['Every file could be read', 'A file that cannot be read is listed here with the cause.'],
  },
];

export function standingList({ list }: ReviewList): StandingList | undefined {
  return standingLists.find((standing) => standing.list === list);
}

export function filterFor(list: ReviewList): FaceFilter {
  if (list.list === 'label') return { labelId: list.labelId };
  return list.list === 'unlabelled' || list.list === 'suggested' || list.list === 'rejected'
    ? { states: [list.list] }
    : {};
}

/** Names the entry in the sidebar that a list belongs to. */
export function keyOf(list: ReviewList): string {
  if (list.list === 'guesses') return 'unlabelled';
  return list.list === 'label' ? `label-${list.labelId}` : list.list;
}
