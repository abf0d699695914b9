import { hash } from 'node:crypto';

export type Random = () => number;

/** Numbers from 0 up to 1 that depend only on the seed: a Weyl sequence through MurmurHash3's final mix. */
export function seededRandom(seed: number): Random {
  let state = seed | 0;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

export function gaussian(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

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
