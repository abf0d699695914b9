// Tools put altered copies beside the pictures that they annotate. Importing those would count each face twice.
import type { Finding } from '../../../shared/adding.ts';
import { counted, fileNameOf } from '../../../shared/text.ts';
import type { Listed, Listing } from './listing.ts';
import { stemOf } from '../readers/reader.ts';
import { isAmongDrawings, type IndexedPicture, type PathIndex } from '../readers/path-index.ts';

/** Google Photos writes the word in its user's language. */
const edited =
  /-(edited|bearbeitet|modifié|editado|editada|modificato|bewerkt|redigerad|redigert|edytowane|измененный|編集済み|已修改|수정됨)(?=(\(\d+\))?$)/iu;

const sorts: Record<string, (picture: Listed, index: PathIndex) => IndexedPicture[]> = {
  'an edited copy': ({ source }, index) => {
    const stem = stemOf(source);
    const name = fileNameOf(stem).normalize('NFC');
    return edited.test(name)
      ? index.at(stem.slice(0, -fileNameOf(stem).length) + name.replace(edited, ''))
      : [];
  },
  'a drawing or a mask': ({ source }, index) =>
    isAmongDrawings(source) ? index.named(stemOf(fileNameOf(source))) : [],
};

/** A copy is left out only if nothing is said about it, and something is about its original. */
export function leaveOutCopies(listing: Listing, index: PathIndex): Finding[] {
  const leftOut = new Map<string, { first: string; count: number }>();
  for (const picture of listing.files('picture')) {
    const sort = Object.keys(sorts).find((name) =>
      sorts[name]!(picture, index).some(({ id }) => listing.saidAbout(id)),
    );
    if (sort === undefined || listing.saidAbout(picture.id)) continue;
    listing.leaveOut(picture.id);
    const { first = picture.source, count = 0 } = leftOut.get(sort) ?? {};
    leftOut.set(sort, { first, count: count + 1 });
  }
  return [...leftOut].map(([sort, { first, count }]) => ({
    says: `Left out ${first}, which is ${sort} of another picture${count > 1 ? `, and ${counted(count - 1, 'other')} like it` : ''}.`,
  }));
}
