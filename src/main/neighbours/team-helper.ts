import { on } from 'node:events';
import { enableCompileCache } from 'node:module';
import { parentPort } from 'node:worker_threads';
import { takeParts, type Assignment, type Teamwork } from './team.ts';

enableCompileCache();
const modules = new Map<string, Record<string, Teamwork<unknown>>>();

for await (const [message] of on(parentPort!, 'message')) {
  const assignment = message as Assignment | null;
  if (!assignment) break;
  const { moduleUrl, name, input } = assignment;
  if (!modules.has(moduleUrl)) modules.set(moduleUrl, await import(moduleUrl));
  let partsDone = 0;
  for (const part of takeParts(assignment)) {
    await modules.get(moduleUrl)![name]!.run(input, part);
    partsDone++;
  }
  if (partsDone > 0) parentPort!.postMessage(partsDone);
}
