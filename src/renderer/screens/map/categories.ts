import type { FaceFacts } from '../../../shared/map.ts';
import type { FaceState } from '../../../shared/project.ts';
import { labelColour } from '../../composables/label-colour.ts';

export type ColourBy = 'label' | 'group' | 'state';

/** One line of the legend. */
export interface Category {
  key: string;
  title: string;
  /** A colour, or `var(--token)`. */
  colour: string;
  /** True for a label or a group, whose title is worth writing on the map. */
  isSomeone: boolean;
  ids: number[];
}

type Heading = Omit<Category, 'ids'>;

const stateHeadings: Record<FaceState, Heading> = {
  unlabelled: { key: 'unlabelled', title: 'Unlabelled', colour: 'var(--text-quiet)', isSomeone: false },
  suggested: { key: 'suggested', title: 'Suggested', colour: 'var(--mark-suggested)', isSomeone: false },
  confirmed: { key: 'confirmed', title: 'Confirmed', colour: 'var(--mark-confirmed)', isSomeone: false },
  rejected: { key: 'rejected', title: 'Rejected', colour: 'var(--mark-rejected)', isSomeone: false },
  reference: { key: 'reference', title: 'References', colour: 'var(--accent)', isSomeone: false },
};

/** Sorts the faces into the legend's lines: the standing ones first, then the largest. Rejected faces always have their own. */
export function categorise(
  facts: FaceFacts,
  by: ColourBy,
  labelName: (id: number) => string | null,
): Category[] {
  const owners = { label: facts.labelIds, group: facts.groupIds, state: null }[by];
  const members = new Map<number | FaceState, number[]>();
  facts.ids.forEach((id, row) => {
    const state = facts.states[row]!;
    const owner = !owners || state === 'rejected' ? state : (owners[row] ?? 'unlabelled');
    if (!members.has(owner)) members.set(owner, []);
    members.get(owner)!.push(id);
  });

  function headingOf(owner: number | FaceState): Heading {
    if (owner === 'unlabelled' && by === 'group')
      return { ...stateHeadings.unlabelled, title: 'In no group' };
    if (typeof owner === 'string') return stateHeadings[owner];
    const title = by === 'label' ? (labelName(owner) ?? '') : `Group ${owner}`;
    return { key: `${by}-${owner}`, title, colour: labelColour(owner), isSomeone: true };
  }
  return [...members]
    .map(([owner, ids]) => ({ ...headingOf(owner), ids }))
    .sort((a, b) => Number(a.isSomeone) - Number(b.isSomeone) || b.ids.length - a.ids.length);
}
