import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

// Tests must not read or change the developer's recent projects and added models.
const home = mkdtempSync(join(tmpdir(), 'faceset-home-'));
process.env.FACESET_HOME = home;
afterAll(() => rmSync(home, { recursive: true, force: true }));
