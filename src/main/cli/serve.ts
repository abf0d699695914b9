import { Engine } from '../api/engine.ts';
import { startServer } from '../server/server.ts';

export interface ServeOptions {
  port?: number;
  /** Told the address once the server listens. */
  announce(server: { url: string; origin: string; port: number; token: string }): Promise<void>;
}

/** Serves the app on loopback until the process is interrupted. */
export async function serve(folder: string | undefined, { port, announce }: ServeOptions): Promise<void> {
  const engine = new Engine('"faceset serve"');
  const interrupted = new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve));
  try {
    if (folder) await engine.open(folder);
    const { close, ...address } = await startServer(engine, {
      port,
      token: process.env.FACESET_TOKEN || undefined,
    });
    await announce(address);
    await interrupted;
    await close();
  } finally {
    await engine.stop();
  }
}
