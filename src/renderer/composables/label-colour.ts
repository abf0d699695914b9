const goldenAngle = 137.508;

/** Neighbouring ids get distant hues, and a label keeps its colour on every screen. */
export function labelHue(id: number): number {
  return (id * goldenAngle + 110) % 360;
}

export function labelColour(id: number): string {
  return `hsl(${labelHue(id).toFixed(0)} 62% 58%)`;
}
