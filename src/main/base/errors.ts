/** A problem that the user can act on. Its message names the thing and the cause, and is shown as it is. */
export class UserError extends Error {
  override name = 'UserError';
}

const diskFull = 'the disk is full';
const readOnly = 'the folder is read-only';
export const restoreAdvice = 'Restore it in the app, or with "faceset doctor"';

const causesByCode: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EBUSY: 'another program is using it',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of the path is not a folder',
  ELOOP: 'its links form a loop',
  ENAMETOOLONG: 'the name is too long',
  ENOSPC: diskFull,
  EDQUOT: diskFull,
  SQLITE_FULL: diskFull,
  EROFS: readOnly,
  SQLITE_READONLY: readOnly,
  EFBIG: 'the file would be larger than the system allows',
  SQLITE_IOERR_SHMSIZE: diskFull,
  SQLITE_IOERR:
    'project.db could not be written or read; the disk may be full, failing or unplugged, or may limit the size of files',
  SQLITE_CANTOPEN: 'the database cannot be opened; the folder may be read-only',
  SQLITE_NOTADB: `project.db is not a database. ${restoreAdvice}`,
  SQLITE_CORRUPT: `project.db is damaged. ${restoreAdvice}`,
};

export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

/** SQLite's extended codes, such as SQLITE_IOERR_WRITE, fall back on their family. */
function knownCause(error: unknown): string | undefined {
  const code = codeOf(error) ?? '';
  return causesByCode[code] ?? causesByCode[code.split('_', 2).join('_')];
}

/** The cause alone, in plain words, for places that already name the file. */
export function reasonOf(error: unknown): string {
  // A recursive mkdir reports any refusal as a missing folder.
  if (codeOf(error) === 'ENOENT' && (error as NodeJS.ErrnoException).syscall === 'mkdir') {
    return 'the folder cannot be made; the disk may be read-only, full or gone';
  }
  return knownCause(error) ?? (error instanceof Error ? error.message : String(error));
}

/** The cause with the file that it concerns, when the system named one. */
export function messageOf(error: unknown): string {
  const path = error instanceof Error && 'path' in error ? error.path : undefined;
  return typeof path === 'string' ? `${path}: ${reasonOf(error)}` : reasonOf(error);
}

/** False for bugs. Goes by name, because errors from workers arrive without their class. */
export function isExpected(error: unknown): boolean {
  return (error instanceof Error && error.name === 'UserError') || knownCause(error) !== undefined;
}

/** The place is read-only, full or not ours. */
export function isUnwritable(error: unknown): boolean {
  return /^(EROFS|EACCES|EPERM|ENOSPC|EDQUOT|SQLITE_(READONLY|CANTOPEN|FULL|IOERR|PERM))/.test(
    codeOf(error) ?? '',
  );
}
