import { seededRandom } from '../base/random.ts';
import type { Character } from './cast.ts';

export interface Pose {
  x: number;
  y: number;
  scale: number;
  tilt: number;
  /** From -1, looking left, to 1. */
  turn: number;
  mouth: keyof typeof mouths;
  winks: boolean;
}

const ink = '#3a2430';

export const mouths = {
  smile: '<path d="M-15 80Q0 92 15 80" fill="none"/>',
  laugh: '<path d="M-18 76Q0 80 18 76Q14 100 0 100T-18 76Z" fill="#c9505c"/>',
  calm: '<path d="M-9 84H9" fill="none"/>',
  surprise: '<ellipse cy="86" rx="8" ry="10" fill="#c9505c"/>',
};

/** The eye on the right of the picture; the other is its mirror image. */
function eye(colour: string, gaze: number, closed: boolean): string {
  const brow = '<path d="M24-20Q48-32 72-20" fill="none"/>';
  if (closed) return `${brow}<path d="M22 30Q48 6 76 28" fill="none" stroke-width="6"/>`;
  return `${brow}
    <path d="M22 22Q26 0 50 0T77 20Q74 50 48 50T22 22Z" fill="#fff" stroke="none"/>
    <g transform="translate(${47 + gaze} 25)" stroke="none">
      <ellipse rx="18" ry="24" fill="${colour}" stroke="${ink}" stroke-width="2"/>
      <path d="M-18 0A18 24 0 0 1 18 0Z" fill="${ink}" opacity=".45"/>
      <ellipse rx="8" ry="12" fill="${ink}"/>
      <ellipse cy="16" rx="10" ry="5" fill="#fff" opacity=".4"/>
      <circle cx="-7" cy="-10" r="6" fill="#fff"/>
    </g>
    <path d="M20 16Q30-2 52 0T80 20" fill="none" stroke-width="7"/>
    <path d="M38 52H60" stroke-width="2"/>`;
}

export function drawCharacter(
  { hair, hairShade, eyes, skin, clothes, style }: Character,
  pose: Pose,
): string {
  // No two drawings may be alike, or tidy would rightly take them for copies.
  const random = seededRandom(Math.round(pose.y * 1e6) + 1);
  const [glance = 0, nod = 0, lids = 0, wind = 0, light = 0, parting = 0] = Array.from(
    { length: 6 },
    () => 2 * random() - 1,
  );
  const gaze = glance * 8;
  const head = `rotate(${pose.tilt} 0 120)`;
  return `<g transform="translate(${pose.x} ${pose.y}) scale(${pose.scale})" stroke="${ink}" stroke-width="3" stroke-linejoin="round" stroke-linecap="round">
    <path transform="${head}" d="${style.behind}" fill="${hairShade}"/>
    <path d="M-28 156Q-112 168-124 250L-150 900H150L124 250Q112 168 28 156Z" fill="${clothes}"/>
    <path d="M-24 90V156L0 204 24 156V90Z" fill="${skin}"/>
    <path d="M-24 90V128L24 144V90Z" fill="${ink}" opacity=".16" stroke="none"/>
    <path d="M-26 150-66 172-24 222 0 204ZM26 150 66 172 24 222 0 204Z" fill="#fff"/>
    <g transform="${head}">
      <path d="M-96-50Q-100 50-72 78Q-30 114 ${pose.turn * 10} 120Q30 114 72 78Q100 50 96-50C90-140-90-140-96-50Z" fill="${skin}"/>
      <path d="M-96-50Q-100 50-72 78Q-30 114 0 120Q${-60 + 45 * Math.abs(light)} 60-40-90Z" transform="scale(${Math.sign(light)} 1)" fill="${ink}" opacity=".14" stroke="none"/>
      <g transform="translate(${pose.turn * 16} ${nod * 9})">
        <g fill="#ff7f8e" opacity=".35" stroke="none"><ellipse cx="-56" cy="64" rx="17" ry="8"/><ellipse cx="56" cy="64" rx="17" ry="8"/></g>
        <g transform="translate(0 25) scale(1 ${0.88 + 0.18 * lids}) translate(0 -25)">
        ${eye(eyes, gaze, pose.winks)}
        <g transform="scale(-1 1)">${eye(eyes, -gaze, false)}</g>
        </g>
        <path d="M1 56-2 62" stroke-width="2"/>
        ${mouths[pose.mouth]}
      </g>
      <path transform="translate(0 -80) skewX(${wind * 8}) scale(${parting > 0 ? 1 : -1} ${1 + 0.08 * light}) translate(0 80)" d="${style.fringe}" fill="${hair}"/>
      <path d="M-70-86Q0-122 70-86" fill="none" stroke="#fff" stroke-width="9" stroke-dasharray="22 16 8 16" opacity=".35"/>
    </g>
  </g>`;
}
