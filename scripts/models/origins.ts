import { messageOf } from '../../src/main/base/errors.ts';

/** By their path in resources/models/fetched. */
type Files = Record<string, Uint8Array>;

/** Ways to the same files, by name, in the order to try them: the author first, and a third party's copy last. */
export type Origins = Record<string, () => Promise<Files>>;

export async function firstThatWorks(
  model: string,
  origins: Origins,
): Promise<{ origin: string; files: Files; failures: string[] }> {
  const failures: string[] = [];
  for (const [origin, fetch] of Object.entries(origins)) {
    try {
      return { origin, files: await fetch(), failures };
    } catch (error) {
      failures.push(`not from ${origin} (${messageOf(error).trim()})`);
    }
  }
  throw new Error(
    `${model} could not be had: ${failures.join('; ')}. See "Without a connection" in docs/models.md.`,
  );
}
