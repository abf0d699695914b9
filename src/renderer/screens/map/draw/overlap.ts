/** Takes the candidates in order, skipping any that would overlap one already taken. */
export function withoutOverlap(
  spots: Float32Array,
  candidates: Iterable<number>,
  spacing: number,
  most: number,
): number[] {
  // A cell as wide as the spacing can hold only one.
  const taken = new Map<number, number>();
  const cellsAcross = 1024;
  const around = [0, -1, 1].flatMap((down) => [0, -1, 1].map((across) => down * cellsAcross + across));
  for (const row of candidates) {
    const x = spots[3 * row]!;
    const y = spots[3 * row + 1]!;
    const cell = Math.floor(y / spacing) * cellsAcross + Math.floor(x / spacing);
    if (taken.has(cell)) continue;
    const overlaps = around.some((step) => {
      const other = taken.get(cell + step);
      return (
        other !== undefined &&
        Math.abs(spots[3 * other]! - x) < spacing &&
        Math.abs(spots[3 * other + 1]! - y) < spacing
      );
    });
    if (!overlaps && taken.set(cell, row).size === most) break;
  }
  return [...taken.values()];
}
