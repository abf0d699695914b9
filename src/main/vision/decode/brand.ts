/**
 * The same HEIC or AVIF file, announced as a still picture. Decoders look at the first brand alone,
 * and so turn down animations and rarer brands although these hold a still picture too.
 */
export function withMajorBrand(bytes: Uint8Array, brand: 'heic' | 'avif'): Uint8Array {
  const name = Buffer.from(brand);
  return name.equals(bytes.subarray(8, 12))
    ? bytes
    : Buffer.concat([bytes.subarray(0, 8), name, bytes.subarray(12)]);
}
