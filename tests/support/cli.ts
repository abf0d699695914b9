import { execFile } from 'node:child_process';
import { resolve } from 'node:path';

export const facesetBin = resolve(import.meta.dirname, '../../bin/faceset.js');

/** Runs the real command. Never throws for a non-zero exit. */
export function faceset(...args: string[]): Promise<{ code: number; stdout: string; stderr: string }> {
  return new Promise((done) => {
    execFile(process.execPath, [facesetBin, ...args], { maxBuffer: 2 ** 30 }, (error, stdout, stderr) =>
      done({ code: error ? Number(error.code ?? 1) : 0, stdout, stderr }),
    );
  });
}

/** Runs the command with `--json`, expects success, and parses each line. */
export async function facesetJson(...args: string[]) {
  const { code, stdout, stderr } = await faceset(...args, '--json');
  if (code !== 0) throw new Error(`faceset ${args.join(' ')} exited with ${code}: ${stderr}`);
  return stdout
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}
