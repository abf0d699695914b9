/** Outlines are SVG paths around a face that is 200 wide, with the eyes at y = 20 and the chin at y = 118. */
export interface Hairstyle {
  behind: string;
  fringe: string;
}

export interface Character {
  name: string;
  /** Uneven on purpose, so that there is something to balance. */
  pictures: number;
  hair: string;
  hairShade: string;
  eyes: string;
  skin: string;
  clothes: string;
  style: Hairstyle;
}

const crown = 'M-112 30C-135-190 135-190 112 30';
const straightFringe = `${crown}L104 92Q86 40 82-34L60-18 54-50 34-14 22-52 2-10-14-52-32-14-46-50-62-18-82-36Q-86 40-104 92Z`;
const sweptFringe = `${crown}L100 78Q88 30 80-22Q52-36 36-76Q26-24-14-6Q-2-28 0-50Q-34-16-80-10Q-86 40-100 78Z`;
const spikyFringe =
  'M-104 34-138-20-116-34-150-92-104-94-110-156-58-132-30-188 8-142 56-182 68-128 124-142 108-88 150-70 116-34 132 0 102 34' +
  ' 84-30 66-8 52-52 28-10 14-54-8-4-24-54-46-12-58-50-80-14-86-30Z';

const long = 'M-118 0C-140-195 140-195 118 0Q128 150 156 280Q0 320-156 280Q-128 150-118 0Z';
const bob = 'M-122 0C-140-195 140-195 122 0Q142 110 96 138H-96Q-142 110-122 0Z';
const cropped = 'M-108 0C-130-180 130-180 108 0L92 80H-92Z';
const tail = (side: number): string =>
  `M${side * 80}-110C${side * 200}-170 ${side * 205} 40 ${side * 172} 250Q${side * 116} 150 ${side * 118} 10Z`;

export const cast: Character[] = [
  {
    name: 'Akane',
    pictures: 26,
    hair: '#e0474c',
    hairShade: '#a92a3c',
    eyes: '#d98a1f',
    skin: '#ffe6d6',
    clothes: '#2f3a5c',
    style: { behind: long, fringe: sweptFringe },
  },
  {
    name: 'Aoi',
    pictures: 20,
    hair: '#4a86e0',
    hairShade: '#2c58ab',
    eyes: '#2a62c9',
    skin: '#ffeadf',
    clothes: '#f2f2f7',
    style: { behind: bob, fringe: straightFringe },
  },
  {
    name: 'Kohaku',
    pictures: 16,
    hair: '#f4c64e',
    hairShade: '#cf9430',
    eyes: '#2e9c6a',
    skin: '#f8d5b8',
    clothes: '#d8603a',
    style: { behind: cropped, fringe: spikyFringe },
  },
  {
    name: 'Momo',
    pictures: 22,
    hair: '#f79ac0',
    hairShade: '#d8679c',
    eyes: '#b8357f',
    skin: '#ffe9e0',
    clothes: '#7a4bb0',
    style: { behind: cropped + tail(1) + tail(-1), fringe: straightFringe },
  },
  {
    name: 'Midori',
    pictures: 9,
    hair: '#3fa878',
    hairShade: '#24745a',
    eyes: '#8a4b24',
    skin: '#d9a37c',
    clothes: '#f0d264',
    style: { behind: bob, fringe: sweptFringe },
  },
  {
    name: 'Sumi',
    pictures: 13,
    hair: '#3a3550',
    hairShade: '#211e33',
    eyes: '#8d55d6',
    skin: '#ffeee4',
    clothes: '#b8323f',
    style: { behind: long, fringe: straightFringe },
  },
];
