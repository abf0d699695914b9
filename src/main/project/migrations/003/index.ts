import type { Database } from '../../database.ts';
import { changes } from './changes.ts';
import { convertFormerFaces } from './former-faces.ts';
import { imports } from './imports.ts';
import { links } from './links.ts';
import { recordTable, replaceFaces } from './record.ts';
import { searches } from './searches.ts';
import { tags } from './tags.ts';
import { video } from './video.ts';

const parts: string[] = [replaceFaces, changes, tags, imports, video, links, searches];

export function format3(db: Database): void {
  db.connection.exec(recordTable);
  convertFormerFaces(db);
  for (const part of parts) db.connection.exec(part);
}
