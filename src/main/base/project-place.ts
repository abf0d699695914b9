// Names and places that a project should not have.
import { execFileSync } from 'node:child_process';
import { realpathSync, statfsSync } from 'node:fs';
import { isInside } from './files.ts';

/** Windows keeps these names for devices, with any extension, so such a project could never be opened there. */
export function isDeviceName(name: string): boolean {
  return /^(con|conin\$|conout\$|prn|aux|nul|(com|lpt)[1-9¹²³]) *(\.|$)/i.test(name);
}

const syncedFolders: Record<string, RegExp> = {
  OneDrive: /^OneDrive( ?-.+)?$/i,
  Dropbox: /^Dropbox( \(.+\))?$/i,
  'Google Drive': /^(Google ?Drive(-.+)?|My Drive|Shared drives)$/i,
  iCloud: /^(Mobile Documents|iCloud ?Drive)$/i,
  Nextcloud: /^Nextcloud$/i,
  'a cloud service': /^CloudStorage$/,
};

const linuxShares = {
  nfs: 0x6969,
  smb: 0x517b,
  cifs: 0xff534d42,
  smb2: 0xfe534d42,
  afs: 0x5346414f,
  ceph: 0xc36400,
};

function isOnShare(realFolder: string): boolean {
  // A mapped drive's real path is its share's.
  if (process.platform === 'win32') return realFolder.startsWith('\\\\');
  if (process.platform !== 'darwin') return Object.values(linuxShares).includes(statfsSync(realFolder).type);
  const shares = execFileSync('/sbin/mount', ['-t', 'smbfs,nfs,afpfs,webdav'], { encoding: 'utf8' });
  return [...shares.matchAll(/ on (\/.*) \(/g)].some(([, mountPoint]) => isInside(mountPoint!, realFolder));
}

function riskyPlace(folder: string): string | null {
  try {
    const real = realpathSync.native(folder);
    const parents = real.split(/[\\/]/).slice(0, -1);
    const [service] =
      Object.entries(syncedFolders).find(([, name]) => parents.some((part) => name.test(part))) ?? [];
    if (service) return `seems to be in a folder that ${service} syncs`;
    return isOnShare(real) ? 'is on a network share' : null;
  } catch {
    // Some virtual drives answer neither question.
    return null;
  }
}

/** SQLite's write-ahead log needs shared memory, and its two files copied at one instant. Null where the place is safe. */
export function placeWarning(folder: string): string | null {
  const place = riskyPlace(folder);
  return (
    place &&
    `${folder} ${place}, where its database can be damaged while it is open. Keep it on this computer's own disk while you work, and copy it there when it is closed.`
  );
}
