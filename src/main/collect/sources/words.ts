const fillers = new Set(['a', 'an', 'and', 'de', 'in', 'no', 'of', 'on', 'the', 'to', 'wa', 'anime']);
const unspaced = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]/u;

const plain = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

/** `rem_(re:zero)` is `rem`. */
export const withoutQualifier = (name: string): string => name.replace(/[_ ]\(.*/, '');

/** The words that say something, without case or accents. */
export function wordsOf(text: string): string[] {
  return (plain(text).match(/[\p{L}\p{N}]+/gu) ?? []).filter((word) => !fillers.has(word));
}

/** How many of `words` the text has. Addresses and some scripts run words together, so a long one may be inside another. */
export function countShared(words: string[], text: string): number {
  const [whole, own] = [plain(text), new Set(wordsOf(text))];
  return words.filter(
    (word) => own.has(word) || ((word.length > 4 || unspaced.test(word)) && whole.includes(word)),
  ).length;
}
