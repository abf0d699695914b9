import { loopsIn } from './scratch.ts';

export const simd = loopsIn<'blendRows' | 'blendColumns' | 'sampleLine'>(
  new URL('simd.wat', import.meta.url),
);
