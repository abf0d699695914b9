import type { Label } from '../../shared/project.ts';

/** Letter case, accents and the underscores of folder names make no difference to a search. */
function fold(text: string): string {
  return text
    .normalize('NFD')
    .replace(/\p{Diacritic}/gu, '')
    .replaceAll('_', ' ')
    .toLowerCase();
}

/** Best first: the exact name, then names that begin with the text, then words that do, then any that hold it. */
export function matchLabels<Item extends Label>(labels: Item[], typed: string): Item[] {
  const wanted = fold(typed);
  const rank = ({ name }: Item): number => {
    const folded = fold(name);
    return [
      name === typed,
      folded === wanted,
      folded.startsWith(wanted),
      folded.includes(` ${wanted}`),
      folded.includes(wanted),
    ].indexOf(true);
  };
  const ranked = labels.map((label) => ({ label, rank: rank(label) })).filter(({ rank }) => rank >= 0);
  return ranked.sort((a, b) => a.rank - b.rank).map(({ label }) => label);
}
