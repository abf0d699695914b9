import type { ExportOptions } from './export-options.ts';

export interface FormatInfo {
  title: string;
  description: string;
  holds: 'crops' | 'boxes' | 'vectors';
  /** The settings that mean nothing in this format, with the values that they take instead. */
  fixed: Partial<ExportOptions>;
  /** The settings that choosing this format starts from. */
  suggested?: Partial<ExportOptions>;
}

const noCopies = { balance: null, augment: false };
// Trimming would leave faces without boxes, which teaches a detector to miss them.
const everyFace = { ...noCopies, cap: null };

/** Each format is a line here and a file of that name in `main/export/formats`. */
// prettier-ignore
export const exportFormats = {
  imagefolder: { title: 'Folder per label', description: 'torchvision, Keras and most scripts', holds: 'crops', fixed: {} },
  huggingface: { title: 'Hugging Face', description: 'An imagefolder dataset with metadata', holds: 'crops', fixed: {} },
  kohya: { title: 'kohya', description: 'LoRA training, with repeats and captions', holds: 'crops', fixed: { augment: false }, suggested: { balance: 'max', size: 512 } },
  webdataset: { title: 'WebDataset', description: 'Shuffled tar shards for streaming', holds: 'crops', fixed: {} },
  facenet: { title: 'FaceNet', description: 'Square crops, a CSV and triplets', holds: 'crops', fixed: { square: true } },
  lfw: { title: 'LFW pairs', description: 'A verification test in folds', holds: 'crops', fixed: { ...noCopies, split: null, square: true } },
  coco: { title: 'COCO', description: 'Whole pictures, boxes and landmarks in JSON', holds: 'boxes', fixed: everyFace },
  yolo: { title: 'YOLO', description: 'Whole pictures and boxes for Ultralytics', holds: 'boxes', fixed: everyFace },
  voc: { title: 'Pascal VOC', description: 'Whole pictures and boxes in XML', holds: 'boxes', fixed: { ...everyFace, encoding: 'jpeg' } },
  projector: { title: 'TensorBoard projector', description: 'Vectors, labels and a sprite', holds: 'vectors', fixed: { ...noCopies, square: true } },
  embeddings: { title: 'Embeddings', description: 'A NumPy matrix and a CSV', holds: 'vectors', fixed: noCopies },
} satisfies Record<string, FormatInfo>;

export type FormatId = keyof typeof exportFormats;
export const formatIds = Object.keys(exportFormats) as FormatId[];

export function formatInfo(id: FormatId): FormatInfo {
  return exportFormats[id];
}
