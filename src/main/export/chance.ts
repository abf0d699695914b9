import { hash } from 'node:crypto';
import { seededRandom, type Random } from '../random.ts';

/** Each purpose draws from its own sequence, so that changing one setting or label does not reshuffle the rest. */
export function randomFor(seed: number, ...purpose: (string | number)[]): Random {
  return seededRandom(hash('sha1', JSON.stringify([seed, ...purpose]), 'buffer').readInt32LE());
}

export function pick<Item>(items: readonly Item[], random: Random): Item {
  return items[Math.floor(random() * items.length)]!;
}

export function shuffled<Item>(items: Iterable<Item>, random: Random): Item[] {
  const result = [...items];
  for (let last = result.length - 1; last > 0; last--) {
    const other = Math.floor(random() * (last + 1));
    [result[last], result[other]] = [result[other]!, result[last]!];
  }
  return result;
}
