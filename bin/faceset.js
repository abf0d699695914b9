#!/usr/bin/env node
// Runs on whatever Node the user has, and hands over to the Node 24 that the engine needs.
import { spawn } from 'node:child_process';
import module from 'node:module';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { engineEntry, engineNode, noEngineNode } from './engine-node.js';

process.env.ORT_DISABLE_TELEMETRY = '1';
// Where Node would keep it. Named before the entry loads, it saves stripping that file's types on every run.
process.env.NODE_COMPILE_CACHE ??= join(tmpdir(), 'node-compile-cache');
const root = fileURLToPath(new URL('..', import.meta.url));
const node = engineNode(root);
const entry = engineEntry(root, 'cli/main');

if (!node) {
  console.error(`faceset: ${noEngineNode}`);
  process.exitCode = 1;
} else if (node === process.execPath) {
  module.enableCompileCache();
  await import(pathToFileURL(entry).href);
} else {
  // The channel lets the command notice that this process was killed.
  const command = spawn(node, [entry, ...process.argv.slice(2)], {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
  });
  // On Windows a signal is a hard kill, and the console sends Ctrl-C to the command by itself.
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM']))
    process.on(signal, () => process.platform !== 'win32' && command.kill(signal));
  command.on('exit', (code, signal) => process.exit(signal ? 128 + constants.signals[signal] : code));
}
