import { expect, test } from 'vitest';
import { hitsIn, type PageReading } from '../../src/main/desktop/google-images/page.ts';
import { Reading } from '../../src/main/desktop/google-images/reading.ts';

const page = (kind: PageReading['kind'], ...urls: string[]): PageReading => ({
  kind,
  links: urls.map((url) => `/imgres?q=a&imgurl=${url}`),
  scripts: '',
});

/** The outcome of looking at a page that never changes. */
function stare(reading: Reading, seen: PageReading, status = 200) {
  for (let looks = 0; looks < 100; looks++) {
    const outcome = reading.look(seen, status);
    if (outcome) return outcome;
  }
  return null;
}

test('ends at the limit, or when scrolling brings no more', () => {
  expect(new Reading(2).look(page('other', 'a', 'a', 'b', 'c'), 200)).toMatchObject({
    hits: [{ url: 'a' }, { url: 'b' }],
  });
  expect(stare(new Reading(9), page('other', 'a'))).toMatchObject({ hits: [{ url: 'a' }], problem: null });
});

test.each([
  ['no-results', page('empty'), 200],
  ['changed', page('other'), 200],
  ['rate-limited', page('other'), 429],
  ['blocked', page('other'), 403],
])('tells %s', (problem, seen, status) => {
  expect(stare(new Reading(9), seen, status)).toEqual({ hits: [], problem });
});

test('waits for the person without end, and is blocked if they close a CAPTCHA', () => {
  const reading = new Reading(9);
  expect(stare(reading, page('consent'))).toBeNull();
  expect(reading.closed().problem).toBe('closed');
  expect(stare(reading, page('captcha'), 429)).toBeNull();
  expect(reading.closed().problem).toBe('blocked');
});

test("reads older pages' scripts, without Google's thumbnails", () => {
  const scripts = '["https://encrypted-tbn0.gstatic.com/t",90,90],["https://a.example/a?b\\u003dc",800,600]';
  expect(hitsIn({ kind: 'other', links: [], scripts })).toEqual([{ url: 'https://a.example/a?b=c' }]);
});
