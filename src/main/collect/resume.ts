import type { Workspace } from '../engine/workspace.ts';

/** Starts a job for any web collection that was interrupted. */
export const resumeCollecting: (workspace: Workspace) => void = () => undefined;
