// A Live Photo is a still and a short clip under one name. The clip shows the same moment, and worse.
import { readFileSync, statSync } from 'node:fs';
import type { Finding } from '../../../shared/adding.ts';
import { counted } from '../../../shared/text.ts';
import type { Listing } from './listing.ts';

/** Phones record about three seconds. A longer video with a picture of its name is a film with its poster. */
const most = { seconds: 6, bytes: 40e6 };

function isShort(file: string): boolean {
  try {
    if (statSync(file).size > most.bytes) return false;
    const bytes = readFileSync(file);
    const header = bytes.indexOf('mvhd\0');
    const seconds = bytes.readUInt32BE(header + 20) / bytes.readUInt32BE(header + 16);
    return header >= 0 && seconds > 0 && seconds <= most.seconds;
  } catch {
    // Reading it as a video will say what is wrong.
    return false;
  }
}

export function leaveOutLiveClips(listing: Listing): Finding[] {
  const clips = new Map(
    [...listing.files('video')].map((clip) => [clip.source.replace(/\.(mov|mp4)$/i, ''), clip]),
  );
  let count = 0;
  for (const { source } of clips.size > 0 ? listing.files('picture') : []) {
    const stem = source.replace(/\.(jpe?g|hei[cf])$/i, '');
    const clip = clips.get(stem);
    if (!clip || !clips.delete(stem) || !isShort(clip.file)) continue;
    listing.leaveOut(clip.id);
    count++;
  }
  const says =
    `Left out ${counted(count, 'clip that belongs to a Live Photo', 'clips that belong to Live Photos')}, ` +
    'since a still shows the same moment. To read such a clip, add it by itself.';
  return count > 0 ? [{ says }] : [];
}
