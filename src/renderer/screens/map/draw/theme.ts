const probe = document.createElement('canvas').getContext('2d')!;

/** Any opaque CSS colour, or `var(--token)`, as `#rrggbb`. */
export function resolveColour(colour: string): string {
  const token = /^var\((.+)\)$/.exec(colour)?.[1];
  probe.fillStyle = token ? getComputedStyle(document.documentElement).getPropertyValue(token) : colour;
  return probe.fillStyle;
}

export function bytesOf(hex: string): number[] {
  return [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
}

export function readTheme() {
  return {
    background: resolveColour('var(--canvas)'),
    text: resolveColour('var(--text)'),
    accent: resolveColour('var(--accent-text)'),
    font: `500 12px ${getComputedStyle(document.body).fontFamily}`,
  };
}

export type Theme = ReturnType<typeof readTheme>;
