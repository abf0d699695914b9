import type { GivenSplit } from '../../shared/adding.ts';
import type { Box, Point, Size } from '../../shared/geometry.ts';
import type { Provenance } from '../../shared/project.ts';

export interface GivenFace {
  box: Box;
  label: string | null;
  /** As the annotation has it, even if it names nobody. */
  className?: string;
  landmarks?: Point[] | null;
  score?: number | null;
}

/** Faces that come with a picture, from a dataset's annotations or from a track. They take the detector's place. */
export interface GivenFaces {
  origin: 'dataset' | 'detector';
  /** The size that the boxes were measured against: 1 x 1 for fractions. Without it, the picture's own. */
  frame?: Size;
  /**
   * A photo manager's regions mark only some of the faces, so the detector looks for the rest. They lie on the pixels
   * as they are stored, unless the frame's proportions show otherwise.
   */
  regions?: boolean;
  faces: GivenFace[];
  /** A vector for each face, if that work has been done. */
  embedded?: { model: string; vectors: number[][] };
}

/** Who a file says is in its picture. */
export interface Labelling {
  label: string | null;
  /** Further people in it. */
  others?: string[];
  /** An option or an annotation says so, rather than a guess, so it corrects what the file said before. */
  deliberate?: boolean;
  /** Only its path suggests the label, so the faces may yet show that it is nobody's name. */
  guessed?: boolean;
}

/** One picture waiting to be imported. It is stored as JSON, so that an import resumes after a crash. */
export interface ImportItem extends Labelling {
  /** The path or URL that people know it by. */
  source: string;
  /** Tells apart pictures that share a source, such as the frames of a video. */
  part?: string;
  /** Where its bytes are. A file under the project's `incoming/` folder is deleted once it is imported. */
  file: string;
  provenance?: Partial<Provenance>;
  split?: GivenSplit;
  /** A booru post's tags, or the parts of a caption. */
  tags?: string[];
  given?: GivenFaces;
  /** The project refers to `file` instead of keeping a copy. */
  link?: boolean;
  /** It says who its label is, and is not exported. */
  reference?: boolean;
}
