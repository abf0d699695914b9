import { codeOf } from '../base/errors.ts';

/** No fault of the file in hand, which has to wait for room rather than fail. */
export function isDiskFull(error: unknown): boolean {
  return ['ENOSPC', 'EDQUOT', 'SQLITE_FULL', 'SQLITE_IOERR_SHMSIZE'].includes(codeOf(error) ?? '');
}
