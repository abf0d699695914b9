// Runs both test suites, the second even if the first fails, and ends with their counts.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { browserOptions } from '../tests/support/browser.ts';

type Counts = Partial<Record<string, number>>;

const folder = mkdtempSync(join(tmpdir(), 'faceset-counts-'));
const [engineReport, appReport] = [join(folder, 'engine.json'), join(folder, 'app.json')];

function succeeds(line: string): boolean {
  const env = { ...process.env, PLAYWRIGHT_JSON_OUTPUT_FILE: appReport };
  return spawnSync(line, { shell: true, stdio: 'inherit', env }).status === 0;
}

function read(file: string): Counts & { stats?: Counts } {
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {};
}

// Playwright does nothing here if it has its browser already.
if (!browserOptions().executablePath && !succeeds('npx playwright install chromium'))
  console.error('The browser tests need Chromium. Install it so that it is on the PATH.');

const outcomes = [
  succeeds(`npx vitest run --reporter=default --reporter=json --outputFile.json="${engineReport}"`),
  succeeds('npx playwright test --reporter=list,json'),
];

const { numPassedTests = 0, numFailedTests = 0, numPendingTests = 0 } = read(engineReport);
const { expected = 0, flaky = 0, unexpected = 0, skipped = 0 } = read(appReport).stats ?? {};
rmSync(folder, { recursive: true });
console.log(
  `\n${numPassedTests + expected + flaky} passed, ${numFailedTests + unexpected} failed, ${numPendingTests + skipped} skipped`,
);
if (outcomes.includes(false)) {
  console.error('A test suite failed; see above.');
  process.exitCode = 1;
}
