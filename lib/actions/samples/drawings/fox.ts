import type { Sample } from '../Sample';
import { forest, glow, gradient, pine, place, repeat, ridge, sequence } from '../shapes';

/** The left half of the head; the right half mirrors it. */
const HALF_HEAD = `
  <path d="M-22-62Q-52-112-84-122-96-72-74-26Z" fill="#d95a23"/><path d="M-40-60Q-56-90-74-100-80-70-68-42Z" fill="#44242a"/>
  <path d="M1-70Q-56-70-78-30L-106 12Q-56 36-14 66H1Z" fill="#f07a2e"/>
  <path d="M-106 12Q-40-10-12 52L1 58V74Q-16 74-30 60-74 48-106 12Z" fill="#fffaf3"/>
  <ellipse cx="-35" cy="-4" rx="7" ry="9" fill="#2c1c26"/><circle cx="-37" cy="-7" r="2.4" fill="#fff"/>
  <path d="M1 46Q-14 44-13 53T1 65Z" fill="#2c1c26"/>`;

const FOX = `
  <ellipse cx="70" cy="6" rx="230" ry="24" fill="#8fa5d0" fill-opacity=".5"/>
  <path d="M60-4Q250 20 276-110 286-180 240-236 226-160 170-120T70-80Z" fill="#e56826"/>
  <path d="M240-236Q286-180 276-110L256-130 246-104 228-136 202-148Q230-184 240-236Z" fill="#fffaf3"/>
  <path d="M-56-240Q-86-130-62 0H110Q150-110 58-240Z" fill="#e96e28"/>
  <path d="M44 0Q30-90 104-112 132-56 110 0Z" fill="#cf5620"/>
  <path d="M-58-236Q-58-150-2-96 54-150 56-236Z" fill="#f7ebe2"/>
  <path d="M-52-70H-16L-18 4H-60Q-62-8-48-14ZM10-70H46L42-14Q56-8 54 4H12Z" fill="#44242a"/>
  <g transform="translate(0 -272) rotate(-7)">${HALF_HEAD}<g transform="scale(-1 1)">${HALF_HEAD}</g></g>`;

function snowfall(): string {
  const next = sequence(12);
  return repeat(
    260,
    () =>
      `<circle cx="${next() * 2400}" cy="${next() * 1800}" r="${2 + next() ** 3 * 7}" fill="#fff" fill-opacity=".8"/>`,
  );
}

const tracks = repeat(
  12,
  (step) =>
    `<ellipse cx="${1010 + step * 66}" cy="${1490 - step ** 1.3 * 9 + (step % 2) * 20}" rx="${17 - step * 0.7}" ry="${7 - step * 0.3}" fill="#a9badd"/>`,
);

export const fox: Sample = {
  path: 'samples/fox.jpg',
  alt: 'A fox sitting in the snow at the edge of a forest',
  width: 2400,
  height: 1800,
  focus: { x: 0.225, y: 0.655 },
  area: { x: 0.155, y: 0.555, width: 0.23, height: 0.3 },
  draw: () => `
    ${gradient('sky', '#8aa6d8', '#cdc9e8', '#ffe2d6')}${gradient('peaks', '#f6f1fb', '#b4b9e0', '#b4b9e0', '#b4b9e0')}
    ${gradient('snow', '#fff', '#cfdbf3', '#cfdbf3')}
    <rect width="2400" height="1000" fill="url(#sky)"/>
    ${glow(1500, 470, 600, '#fff4e0')}<circle cx="1500" cy="470" r="84" fill="#fffaf0"/>
    ${ridge(19, 720, 110, 'url(#peaks)', 0.5)}
    ${forest(3, [-20, 2420], 1030, 190, '#a3afd6')}${ridge(5, 1020, 12, '#a3afd6')}
    ${forest(8, [-40, 2440], 1160, 270, '#7289b8')}${ridge(21, 1140, 22, '#e4eaf9')}
    ${forest(14, [1750, 2440], 1270, 520, '#3f5f8c')}${ridge(10, 1300, 36, 'url(#snow)')}
    ${pine(2260, 1560, 1050, '#25436a')}${pine(70, 1390, 700, '#33527e')}
    ${ridge(2, 1690, 44, '#f6f9ff')}${tracks}${snowfall()}${place(540, 1500, 1.2, FOX)}`,
};
