// A format is one way to run a model's file. Its module exports it as `format`, and formats.ts lists it.
import type { DetectorSettings, ProjectKind } from '../../../shared/project.ts';
import type { Session } from '../onnx/session.ts';
import type { ImageInput } from '../onnx/signature.ts';
import type { Detector, Embedder } from '../types.ts';
import type { ModelHints } from './hints.ts';

/** A network that someone is adding. */
export interface Candidate {
  session: Session;
  input: ImageInput;
  hints: ModelHints;
  /** Whether it has outputs of all these names. */
  gives(...names: string[]): boolean;
  /** Of its first output, from a real run, since declared shapes often leave sizes open. */
  outputShape(): Promise<readonly number[]>;
}

/** `Options` are what the manifest or an added model's card stores about one model. */
export interface Format<Options, Runner> {
  open(file: string, options: Options): Promise<Runner>;
  /** For a format that users can add. */
  added?: {
    description: string;
    kinds: ProjectKind[];
    /** Null if the network has another form. Throws a `UserError` if a hint is missing. */
    recognise?(candidate: Candidate): Promise<{ options: Options } | null>;
  };
}

export interface DetectorFormat<Options = undefined> extends Format<Options, Detector> {
  /** The settings that it reads, at their defaults. All detectors also read `minFace`. */
  usualSettings(options: Options): DetectorSettings;
}

export type EmbedderFormat<Options = undefined> = Format<Options, Embedder>;
