import { loadLoops } from './scratch.ts';

export const simd = loadLoops<'blendRows' | 'blendColumns' | 'sampleLine'>(
  new URL('simd.wat', import.meta.url),
);
