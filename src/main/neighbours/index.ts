export type { Neighbours } from './best-so-far.ts';
export { nearestNeighbours } from './exact.ts';
export { findNeighbours } from './find.ts';
export { similarities } from './similarities.ts';
