// What the desktop shell and its engine say to each other over their private channel. The page cannot reach it.

export interface StartRequest {
  /** 0 takes any free one. */
  port: number;
  token: string;
  chosenPaths: string[];
}

export interface Address {
  url: string;
  origin: string;
  port: number;
}

export interface ProjectState {
  folder: string | null;
  recent: { name: string; folder: string }[];
}

export interface ShellRequests {
  open(folder: string): Promise<void>;
  listen(request: StartRequest): Promise<Address>;
  allow(paths: string[]): Promise<void>;
}

export interface ShellMessage {
  id: number;
  name: keyof ShellRequests;
  input: unknown;
}

export type EngineMessage =
  { type: 'reply'; id: number; output?: unknown; error?: string } | { type: 'project'; state: ProjectState };
