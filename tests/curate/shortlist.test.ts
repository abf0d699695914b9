import { expect, it } from 'vitest';
import { rowRange } from '../../src/main/base/matrix.ts';
import { placesEach } from '../../src/main/curate/judge/portraits.ts';
import { shortlist } from '../../src/main/curate/judge/shortlist.ts';
import { neighbourhoodIn } from '../map/neighbourhood.ts';
import { peopleVectors } from '../map/people.ts';
import { temporaryFolder } from '../support/folders.ts';

it.each([
  ['every label is compared', Infinity],
  ['there are too many for that', 0],
])("lists each face's own person when %s", async (_, budget) => {
  const [people, count] = [30, 1500];
  const ids = rowRange(1, count + 1);
  const neighbourhood = await neighbourhoodIn(temporaryFolder(), peopleVectors(count, people), ids);
  // One face of each has its label, so most have no neighbour that does.
  const claims = ids.map((id) => (id <= people ? id : 0));
  const refused = ids.map((id) => (id === count ? people : 0));
  const places = await shortlist(
    neighbourhood,
    { claims, units: ids, refused },
    Float32Array.from(claims, Math.sign),
    budget,
  );

  const listOf = (row) => [...places.subarray(row * placesEach, (row + 1) * placesEach)];
  const missed = [...ids.keys()].filter((row) => !listOf(row).includes((row % people) + 1));
  expect(missed).toEqual([count - 1]);
});
