// Plays a new user, who pastes a list of names and then does whatever the window offers. It knows no test runner.
import type { Locator, Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileNameOf } from '../../src/shared/text.ts';
import type { StandIn } from '../collect/stand-in.ts';

/** A picture that a search returns, and who is really in it. */
export interface Result {
  who: string;
  read(): Buffer | Promise<Buffer>;
}

/** Stands in for the user's eyes: who is in the picture with this file name. */
export type Recognise = (fileName: string) => string | undefined;

const resultsOnPage = 35;

/** Serves each name's results as Bing does, under file names that give nothing away. */
export function serveResults(web: StandIn, results: Map<string, Result[]>): Recognise {
  const people = new Map<string, string>();
  const publish = ({ who, read }: Result): string => {
    const file = `${people.size + 1}.jpg`;
    people.set(file, who);
    web.on(`/found/${file}`, read);
    return `${web.origin}/found/${file}`;
  };
  const pagesOf = (urls: string[]): string[][] =>
    Object.values(Object.groupBy(urls, (_, index) => Math.floor(index / resultsOnPage))) as string[][];
  web.onBing(Object.fromEntries([...results].map(([name, found]) => [name, pagesOf(found.map(publish))])));
  return (fileName) => people.get(fileName);
}

interface Step {
  step: string;
  count: number;
  seconds: number;
}

/** Counts each click, key and filled field under the step that it belongs to. */
class User {
  readonly actions: Step[] = [];
  readonly #onStep: (step: Step) => void;
  #began = 0;
  readonly page: Page;

  constructor(page: Page, onStep: (step: Step) => void) {
    this.page = page;
    this.#onStep = onStep;
  }

  begin(step: string): void {
    this.end();
    this.actions.push({ step, count: 0, seconds: 0 });
    this.#began = performance.now();
  }

  end(): void {
    const last = this.actions.at(-1);
    if (last) this.#onStep(Object.assign(last, { seconds: (performance.now() - this.#began) / 1000 }));
  }

  async act(action: Promise<void>): Promise<void> {
    await action;
    this.actions.at(-1)!.count++;
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole('button', { name });
  }

  click(name: string | RegExp): Promise<void> {
    return this.act(this.button(name).click());
  }

  /** What `locator` says, once it has stood still for as long as a person takes to read it. */
  async read(locator: Locator): Promise<string> {
    for (let before = ''; ;) {
      await locator.first().waitFor();
      const text = (await locator.allTextContents()).join();
      if (text && text === before) return text;
      before = text;
      await this.page.waitForTimeout(600);
    }
  }
}

async function search(user: User, names: string[], wanted: number): Promise<void> {
  const { page } = user;
  user.begin(`Search for ${names.length} names`);
  await user.click('New project');
  await user.act(page.getByRole('textbox', { name: 'Name' }).fill('Cast'));
  await user.act(page.keyboard.press('Enter'));
  await user.click('Start from names');
  await user.act(page.getByLabel('Names, one a line').fill(names.join('\n')));
  await user.act(page.getByLabel('For each name').fill(String(wanted)));
  await user.click(`Search for ${names.length} names`);
}

async function answerQuestions(user: User, recognise: Recognise): Promise<void> {
  const { page } = user;
  const ready = page.getByRole('listbox', { name: 'Unsure faces' }).and(page.locator('[aria-busy=false]'));
  const done = page.getByText('Nothing is in doubt');
  for (;;) {
    await user.read(ready.or(done));
    if (await done.isVisible()) return;
    for (const card of await ready.getByRole('group').all()) {
      const question = await card.getAttribute('aria-label');
      for (const face of await card.getByRole('option').all()) {
        await face.locator('img').waitFor();
        const isThem = question === `Is this ${recognise((await face.getAttribute('title'))!)}?`;
        if (String(isThem) !== (await face.getAttribute('aria-selected'))) await user.act(face.click());
      }
    }
    await user.act(page.keyboard.press('Enter'));
  }
}

/** From the welcome screen to an export for the first goal, a classifier. Returns the actions taken, and the export's folder. */
export async function followGuidedPath(
  page: Page,
  names: string[],
  wanted: number,
  recognise: Recognise,
  onStep: (step: Step) => void = () => undefined,
) {
  const user = new User(page, onStep);
  await search(user, names, wanted);
  const next = user.button(/^Next: /);
  let offer = '';
  while (!offer.startsWith('Export')) {
    offer = (await user.read(next)).replace('Next:', '').trim();
    user.begin(offer);
    await user.act(next.click());
    if (offer.startsWith('Answer')) await answerQuestions(user, recognise);
    if (offer.startsWith('Collect')) await user.click(/^Top up \d/);
  }
  await user.click('Export now');
  const outcome = page.getByRole('status').filter({ has: page.getByRole('heading', { name: /^Exported/ }) });
  const folder = await outcome.locator('.path').innerText();
  user.end();
  return { actions: user.actions, folder };
}

interface Manifest {
  files: { label: string; split: string; source: string; copy: number }[];
}

/** Purity is the share of exported faces, without balancing copies, that are from a picture of their label. */
export function judgeExport(folder: string, recognise: Recognise) {
  const { files } = JSON.parse(readFileSync(join(folder, 'manifest.json'), 'utf8')) as Manifest;
  const faces = files.filter(({ copy }) => !copy);
  const sizes = (some: Manifest['files']) =>
    [...Map.groupBy(some, ({ label }) => label).values()].map(({ length }) => length);
  return {
    purity:
      faces.filter(({ label, source }) => recognise(fileNameOf(source)) === label).length / faces.length,
    facesOfEach: sizes(faces),
    trainingFilesOfEach: sizes(files.filter(({ split }) => split === 'train')),
  };
}
