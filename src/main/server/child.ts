// The engine as the desktop shell's child process. It lives as long as its channel to the shell.
import type { EngineMessage, ShellMessage, ShellRequests } from '../../shared/engine-messages.ts';
import { Engine } from '../api/engine.ts';
import { recentProjects } from '../api/preferences.ts';
import { isExpected, messageOf } from '../base/errors.ts';
import { startServer, type RunningServer } from './server.ts';

const engine = new Engine('the Faceset app');
let server: RunningServer | undefined;

function tell(message: EngineMessage): void {
  if (process.connected) process.send?.(message);
}

function tellProject(): void {
  const folder = engine.workspace?.project.folder ?? null;
  tell({ type: 'project', state: { folder, recent: recentProjects() } });
}

const requests: ShellRequests = {
  async open(folder) {
    await engine.open(folder);
  },
  async listen({ port, token, chosenPaths }) {
    engine.allow(chosenPaths);
    server = await startServer(engine, { port, token });
    tellProject();
    return { url: server.url, origin: server.origin, port: server.port };
  },
  async allow(paths) {
    engine.allow(paths);
  },
};

async function answer({ id, name, input }: ShellMessage): Promise<void> {
  try {
    tell({ type: 'reply', id, output: await requests[name](input as never) });
  } catch (error) {
    if (!isExpected(error)) console.error(error);
    tell({ type: 'reply', id, error: messageOf(error) });
  }
}

async function stop(): Promise<void> {
  // If the shell crashed, nobody is left to kill an engine that will not stop.
  setTimeout(() => process.exit(1), 10_000);
  await server?.close();
  await engine.stop();
  process.exit();
}

engine.on('event', (event) => {
  if (event.type === 'project') tellProject();
  if (event.type === 'job' && event.job.state === 'failed')
    console.error(`"${event.job.title}" failed: ${event.job.error}`);
});
// Ctrl-C reaches the whole process group; the shell decides what stops.
process.on('SIGINT', () => undefined);
process.on('message', answer).on('disconnect', stop);
