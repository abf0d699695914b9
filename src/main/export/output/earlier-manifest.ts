import { open } from 'node:fs/promises';
import { join } from 'node:path';
import type { ExportSettings } from '../../../shared/export.ts';
import { cardFiles, manifestOpening } from '../card/files.ts';

interface FaceEntry {
  file: string;
  label: string;
  faceId: number;
  sha256: string;
  /** As the project had it. Older manifests do not say. */
  caption?: string;
}

export interface EarlierManifest {
  settings: Pick<ExportSettings, 'format' | 'caption'>;
  /** Every file of the export, with its checksum if the manifest has one. */
  checksums: Map<string, number | undefined>;
  /** Read only where there are captions. */
  faces: FaceEntry[];
}

/** Null if the folder holds no export. Reads by the line, as manifests can be huge. */
export async function readEarlierManifest(folder: string): Promise<EarlierManifest | null> {
  const handle = await open(join(folder, cardFiles.manifest)).catch(() => null);
  if (!handle) return null;
  try {
    let manifest: EarlierManifest | null = null;
    let isOurs = false;
    for await (const line of handle.readLines()) {
      isOurs ||= line.startsWith(manifestOpening);
      if (!isOurs) return null;
      const text = line.replace(/,$/, '');
      if (text.startsWith('"settings":')) {
        const { settings } = JSON.parse(`{${text}}`) as EarlierManifest;
        manifest = { settings, checksums: new Map(), faces: [] };
      } else if (manifest && text.startsWith('{"file":')) {
        const { file, crc32, label, faceId, sha256, caption } = JSON.parse(text) as FaceEntry & {
          crc32?: number;
        };
        manifest.checksums.set(file.normalize('NFC'), crc32);
        if (manifest.settings.format === 'kohya' && sha256)
          manifest.faces.push({ file, label, faceId, sha256, caption });
      }
    }
    return manifest;
  } catch (error) {
    if (error instanceof SyntaxError) return null;
    throw error;
  } finally {
    await handle.close();
  }
}
