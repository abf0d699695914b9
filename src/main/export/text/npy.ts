const magic = Buffer.from('\x93NUMPY\x01\x00', 'latin1');

/** The start of a version 1 `.npy` file. The rows follow it as they lie in memory. */
export function npyHeader(type: string, rows: number, columns: number): Buffer {
  const description = `{'descr': '${type}', 'fortran_order': False, 'shape': (${rows}, ${columns}), }`;
  const start = magic.length + 2;
  const header = Buffer.alloc(Math.ceil((start + description.length + 1) / 64) * 64, ' ');
  magic.copy(header);
  header.writeUInt16LE(header.length - start, magic.length);
  header.write(description, start);
  header.write('\n', header.length - 1);
  return header;
}

/** Cells of NumPy's type `<U{width}`: UTF-32, padded with zeros. */
export function npyStrings(cells: string[], width: number): Uint8Array {
  const codes = new Uint32Array(cells.length * width);
  cells.forEach((cell, index) => {
    let at = index * width;
    for (const character of cell) codes[at++] = character.codePointAt(0)!;
  });
  return new Uint8Array(codes.buffer);
}
