// Fetches other people's weights from their pinned sources into resources/models/fetched.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../src/main/base/errors.ts';
import { writeWhole } from '../../src/main/base/files.ts';
import { packagePath } from '../../src/main/base/locations.ts';

interface Stamp {
  fingerprint: string;
  sizes: Record<string, number>;
  /** Where each model came from. */
  origins: Record<string, string>;
}

const folder = packagePath('resources', 'models', 'fetched');
const stampName = 'built.json';

/** Changes with these scripts, which hold the pins. */
function fingerprint(): string {
  const hash = createHash('sha256');
  for (const name of readdirSync(import.meta.dirname).sort())
    hash.update(readFileSync(join(import.meta.dirname, name)));
  return hash.digest('hex');
}

function isUpToDate(): boolean {
  try {
    const stamp = JSON.parse(readFileSync(join(folder, stampName), 'utf8')) as Stamp;
    const isWhole = ([name, size]: [string, number]) => statSync(join(folder, name)).size === size;
    return stamp.fingerprint === fingerprint() && Object.entries(stamp.sizes).every(isWhole);
  } catch {
    return false;
  }
}

async function build(): Promise<void> {
  const [{ firstThatWorks }, { recipes }] = await Promise.all([
    import('./origins.ts'),
    import('./recipes.ts'),
  ]);
  const stamp: Stamp = { fingerprint: fingerprint(), sizes: {}, origins: {} };
  console.error('Fetching models…');
  await Promise.all(
    Object.entries(recipes).map(async ([model, origins]) => {
      const { origin, files, failures } = await firstThatWorks(model, origins);
      console.error(`  ${model}: from ${[origin, ...failures].join('; ')}`);
      stamp.origins[model] = origin;
      for (const [file, bytes] of Object.entries(files)) {
        writeWhole(join(folder, file), bytes);
        stamp.sizes[file] = bytes.length;
      }
    }),
  );
  writeWhole(join(folder, stampName), JSON.stringify(stamp, null, 2));
}

try {
  if (!isUpToDate()) await build();
} catch (error) {
  console.error(`The models could not be built: ${messageOf(error)}`);
  process.exitCode = 1;
}
