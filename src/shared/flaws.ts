import { projectKinds, type ProjectKind } from './project.ts';

export const flaws = ['blurred', 'tiny', 'dark', 'bright', 'cut-off', 'closed-eyes', 'text'] as const;
export type Flaw = (typeof flaws)[number];

export interface FlawInfo {
  title: string;
  description: string;
  kinds: readonly ProjectKind[];
}

export const flawInfo: Record<Flaw, FlawInfo> = {
  blurred: { title: 'Blurred', description: 'Out of focus, smeared or enlarged.', kinds: projectKinds },
  tiny: { title: 'Tiny', description: 'Too few pixels to learn from.', kinds: projectKinds },
  dark: { title: 'Too dark', description: 'Even the lightest parts are dim.', kinds: projectKinds },
  bright: { title: 'Too bright', description: 'Washed out, with the detail lost.', kinds: projectKinds },
  'cut-off': {
    title: 'Cut off',
    description: 'The face runs into the edge of the picture.',
    kinds: ['anime', 'human'],
  },
  'closed-eyes': { title: 'Closed eyes', description: 'Blinking or asleep.', kinds: ['human'] },
  text: {
    title: 'Text',
    description: 'Subtitles, credits or a watermark lie in the crop.',
    kinds: projectKinds,
  },
};

export function flawsFor(kind: ProjectKind): Flaw[] {
  return flaws.filter((flaw) => flawInfo[flaw].kinds.includes(kind));
}
