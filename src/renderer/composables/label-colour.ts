const goldenAngle = 137.508;

/** Neighbouring ids get distant hues, and a label keeps its colour on every screen. */
export function labelColour(id: number): string {
  return `hsl(${((id * goldenAngle + 110) % 360).toFixed(0)} 62% 58%)`;
}
