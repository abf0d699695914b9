import type { Provenance } from '../../shared/project.ts';

/** One picture waiting to be imported. It is stored as JSON, so that an import resumes after a crash. */
export interface ImportItem {
  /** The path or URL that people know it by. */
  source: string;
  /** Where its bytes are. A file under the project's `incoming/` folder is deleted once it is imported. */
  file: string;
  label: string | null;
  provenance?: Partial<Provenance>;
}
