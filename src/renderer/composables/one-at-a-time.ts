export { oneAtATime } from '../api/one-at-a-time.ts';
