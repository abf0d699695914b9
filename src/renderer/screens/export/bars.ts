import { sum, type LabelOutcome } from '../../../shared/export.ts';

export interface Part {
  /** Also the class that paints it. */
  id: 'train' | 'copies' | 'trimmed' | 'val' | 'test';
  title: string;
  count(label: LabelOutcome): number;
}

/** The parts of a bar that any label has. Trimmed faces come last, beyond what is exported. */
export function partsFor(labels: LabelOutcome[], isSplit: boolean, byRepeats: boolean): Part[] {
  const parts: Part[] = [
    { id: 'train', title: isSplit ? 'Train' : 'Originals', count: ({ originals }) => originals[0] },
    { id: 'copies', title: byRepeats ? 'Repeats' : 'Copies', count: ({ copies }) => copies },
    { id: 'val', title: 'Validation', count: ({ originals }) => originals[1] },
    { id: 'test', title: 'Test', count: ({ originals }) => originals[2] },
    { id: 'trimmed', title: 'Trimmed', count: ({ trimmed }) => trimmed },
  ];
  return parts.filter((part) => part.id === 'train' || labels.some((label) => part.count(label) > 0));
}

/** Faces that the label brings, before copies. */
export function facesOf({ originals, trimmed }: LabelOutcome): number {
  return sum(originals) + trimmed;
}

export function longestBar(labels: LabelOutcome[]): number {
  return labels.reduce((longest, label) => Math.max(longest, facesOf(label) + label.copies), 1);
}
