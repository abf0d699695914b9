import { z } from 'zod';
import { choiceOf, wikidataId, type TagChoice } from '../../../shared/collect.ts';
import { askWikimedia } from './ask.ts';
import type { Query, Session } from './source.ts';
import { countShared, wordsOf } from './words.ts';

const entity = z.object({
  id: z.string().regex(wikidataId),
  label: z.string().default(''),
  description: z.string().default(''),
  match: z.object({ text: z.string() }).optional(),
});
const nobody = /disambiguation|(given|family) name|^Wikimedia /i;

/** Of those with just this name, the one whose description has most of the extra words, or else the best known. */
export async function entityNamed(session: Session, { name, series }: Query): Promise<TagChoice | undefined> {
  const query = { action: 'wbsearchentities', search: name, language: 'en', type: 'item', limit: 10 };
  const { search } = await askWikimedia(session, 'wikidata', query, z.object({ search: z.array(entity) }));
  const fit = (description: string): number => countShared(wordsOf(series.join(' ')), description);
  const [best, ...others] = search
    // It also gives names that only start with the text.
    .filter(({ label, match }) => wordsOf(match?.text ?? label).join() === wordsOf(name).join())
    .filter(({ description }) => !nobody.test(description))
    .sort((a, b) => fit(b.description) - fit(a.description))
    .map(({ id, label, description }) => ({ tag: id, name: label, pictures: null, about: description }));
  return best && choiceOf(best, others);
}
