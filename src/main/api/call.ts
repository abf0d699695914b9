import type { z } from 'zod';
import type { Workspace } from '../project/workspace.ts';
import type { Engine } from './engine.ts';

/** One operation of the API. Its input is validated once, here at the edge; the client's types derive from it. */
export interface Call<Schema extends z.ZodType = z.ZodType, Output = unknown> {
  input: Schema;
  run(engine: Engine, input: z.output<Schema>): Output | Promise<Output>;
}

export function engineCall<Schema extends z.ZodType, Output>(
  input: Schema,
  run: Call<Schema, Output>['run'],
): Call<Schema, Output> {
  return { input, run };
}

/** A call that needs an open project. */
export function projectCall<Schema extends z.ZodType, Output>(
  input: Schema,
  run: (workspace: Workspace, input: z.output<Schema>, engine: Engine) => Output | Promise<Output>,
): Call<Schema, Output> {
  return { input, run: (engine, parsed) => run(engine.requireWorkspace(), parsed, engine) };
}
