import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { userPath } from '../../src/main/base/locations.ts';
import { log, logFile, withoutSecrets } from '../../src/main/desktop/log.ts';
import { fitToScreen, readPlacement, savePlacement } from '../../src/main/desktop/placement.ts';

const screen = { x: 0, y: 30, width: 1920, height: 1050 };

test('the log holds no token and no home folder', () => {
  expect(withoutSecrets('GET /?token=0a1b&x=1 Bearer 2c3d in /home/someone/cast', '/home/someone')).toBe(
    'GET /?token=[token]&x=1 Bearer [token] in ~/cast',
  );
});

test('a full log is set aside', () => {
  log('app', 'x'.repeat(1_000_001));
  log('engine', 'fresh');
  expect(readFileSync(logFile(), 'utf8')).toMatch(/^\S+ engine: fresh\n$/);
  expect(existsSync(`${logFile()}.old`)).toBe(true);
});

test('a window stays where it was, unless that is off the screen', () => {
  const seen = { x: 100, y: 200, width: 1200, height: 800 };
  expect(fitToScreen(seen, screen)).toEqual(seen);
  expect(fitToScreen({ ...seen, x: 3000, y: -900 }, screen)).toEqual({ ...seen, x: 720, y: 30 });
  expect(fitToScreen({ ...seen, width: 4000, height: 2000 }, screen)).toEqual(screen);
  expect(fitToScreen(null, screen)).toEqual({ x: 280, y: 125, width: 1360, height: 860 });
});

test('a damaged record of the window is ignored', () => {
  const placement = { ...screen, maximised: true };
  savePlacement(placement);
  expect(readPlacement()).toEqual(placement);
  for (const damaged of ['', 'null', '{"x":0,"y":0,"width":-5,"height":"tall"}']) {
    writeFileSync(userPath('window.json'), damaged);
    expect(readPlacement()).toBeNull();
  }
});
