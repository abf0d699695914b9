import type { Box, Point, Size } from './geometry.ts';

export interface Candidate {
  label: string;
  /** The mean cosine similarity to the label's faces. */
  similarity: number;
  /** The chance that the face shows this label. */
  confidence: number;
}

export interface Verdict {
  /** Null for unknown: no label is similar enough. */
  label: string | null;
  confidence: number;
  /** The five best labels, best first, whether or not any is close enough. */
  candidates: Candidate[];
}

export interface IdentifiedFace extends Box, Verdict {
  score: number;
  landmarks: Point[] | null;
  /** Degrees, where the face lies on its side or upside down. */
  turn?: number;
  /** From 0 for closed eyes to 1 for open ones, when asked for. */
  eyesOpen?: number;
  /** A JPEG data URL, when asked for. */
  thumbnail?: string;
  /** In a video: the seconds between which the face was followed. */
  seen?: { from: number; to: number };
}

export interface Identification extends Size {
  faces: IdentifiedFace[];
}
