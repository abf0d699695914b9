import type { LossName, Negatives, OptimiserName, TeachSettings } from '../../../shared/learn.ts';

export const lossWords: Record<LossName, { title: string; hint: string }> = {
  bce: {
    title: 'Siamese cross-entropy',
    hint: 'Learns to say whether two faces match. A good first choice.',
  },
  triplet: { title: 'Triplet', hint: 'Brings each face nearer to a match than to anyone else, by a margin.' },
  contrastive: { title: 'Contrastive', hint: 'Pulls matches together, and pushes others out to the margin.' },
  group: { title: 'Group Loss', hint: 'Lets the faces of a batch refine one another’s labels.' },
};

export const optimiserTitles: Record<OptimiserName, string> = {
  sgd: 'SGD',
  adagrad: 'Adagrad',
  rmsprop: 'RMSprop',
  adam: 'Adam',
};

export const negativeTitles: Record<Negatives, string> = {
  'semi-hard': 'Semi-hard',
  hard: 'Hard',
  random: 'Random',
};

export function settingsInBrief({ loss, optimiser, learningRate, dimensions }: TeachSettings): string {
  return `${lossWords[loss].title} · ${optimiserTitles[optimiser]} at ${learningRate} · ${dimensions} dimensions`;
}
