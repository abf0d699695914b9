export type { Neighbours } from './best-so-far.ts';
export { nearestNeighbours } from './exact.ts';
export { findNeighbours } from './find.ts';
export { pickRows, rowCount, type Matrix } from './matrix.ts';
export { similarities } from './similarities.ts';
