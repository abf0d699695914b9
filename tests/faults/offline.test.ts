import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { facesetBin, facesetJson } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';
import { hasTool } from '../support/needs.ts';
import { writeLabelFolders } from '../support/pictures.ts';

const canTrace = hasTool('strace', spawnSync('strace', ['-o', '/dev/null', 'true']).status === 0);

/** Every system call that makes a socket, in the program and all its workers, native libraries included. */
function socketCalls(...args: string[]) {
  const log = join(temporaryFolder(), 'trace');
  execFileSync('strace', [
    '--follow-forks',
    '--seccomp-bpf',
    '--trace=socket',
    '-o',
    log,
    process.execPath,
    ...args,
  ]);
  return readFileSync(log, 'utf8')
    .split('\n')
    .filter((line) => line.includes('AF_INET'));
}

test.skipIf(!canTrace)('import, review and export open no network socket', async () => {
  expect(socketCalls('-e', "require('net').createServer().listen(0, '127.0.0.1').unref()")).not.toEqual([]);

  const input = await writeLabelFolders(temporaryFolder(), { Ada: 2 });
  const project = join(temporaryFolder(), 'project');
  await facesetJson('init', project, '--kind', 'human');
  for (const command of [
    ['add', project, input],
    ['box', 'draw', project, '1', '--box', '10,10,80,80'],
    ['export', project, join(temporaryFolder(), 'set')],
  ]) {
    expect(socketCalls(facesetBin, ...command)).toEqual([]);
  }
});
