// Draws resources/icon.png from the window's logo. Run it when the logo changes.
import sharp from 'sharp';
import { packagePath } from '../../src/main/base/locations.ts';

const side = 1024;
// The margin that macOS expects around an icon.
const margin = 100;

await sharp(packagePath('src/renderer/logo.svg'), { density: 1200 })
  .resize(side - 2 * margin)
  .extend({ top: margin, bottom: margin, left: margin, right: margin, background: '#0000' })
  .png({ palette: true })
  .toFile(packagePath('resources/icon.png'));
