import type { Database } from '../../database.ts';
import { convertFormerFaces } from './former-faces.ts';
import { recordTable, replaceFaces } from './record.ts';
import { tags } from './tags.ts';

const parts: string[] = [replaceFaces, tags];

export function format3(db: Database): void {
  db.connection.exec(recordTable);
  convertFormerFaces(db);
  for (const part of parts) db.connection.exec(part);
}
