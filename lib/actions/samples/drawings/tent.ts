import type { Sample } from '../Sample';
import { forest, glow, gradient, pine, place, repeat, ridge, ripples, stars } from '../shapes';

const TENT = `
  <path d="M-60-210-250 6M130-196 290-4" stroke="#c9a27a" stroke-width="2.5"/>
  <path d="M-60-210Q40-190 130-196 170-90 240-14L90 6Z" fill="#ef8a2c"/>
  <path d="M-60-210Q-110-90-196 0L90 6Q0-90-60-210Z" fill="#ffbe4d"/>
  <path d="M-60-176Q-76-70-122 2L10 4Q-42-70-60-176Z" fill="#fff3c2"/>
  <path d="M-60-176Q-42-70 10 4L34-44Q-26-90-60-176Z" fill="#e0742a"/>
  <path d="M-60-206v-22M130-194v-20" stroke="#e8d5b5" stroke-width="6" stroke-linecap="round"/>`;

/** A curtain of thin upright rays along a wave. */
const aurora = (y: number, phase: number, fill: string) =>
  repeat(400, (ray) => {
    const foot = y - ray * 0.9 + 130 * Math.sin(ray / 52 + phase) + 34 * Math.sin(ray / 17);
    const height = 470 + 70 * Math.sin(ray / 9 + phase) + 36 * Math.sin(ray / 2.3);
    const opacity = 0.62 + 0.26 * Math.sin(ray / 31 + phase) + 0.06 * Math.sin(ray / 1.7);
    return `<rect x="${ray * 6}" y="${foot - height}" width="6" height="${height}" fill="${fill}" fill-opacity="${opacity}"/>`;
  });

export const tent: Sample = {
  path: 'samples/tent.jpg',
  alt: 'A lit tent beside a lake under the northern lights',
  width: 2400,
  height: 2400,
  focus: { x: 0.7, y: 0.765 },
  area: { x: 0.59, y: 0.68, width: 0.28, height: 0.16 },
  draw: () => `
    ${gradient('sky', '#070d2b', '#10265a', '#17607a', '#4fb79f')}${gradient('lake', '#2f8f8c', '#0d2b4d')}
    ${gradient('peaks', '#4a7ba0', '#132f55', '#132f55', '#132f55')}
    ${gradient('green', '#7a5cff00', '#5b8cf033', '#3fe0c055', '#4df5b599', '#a6ffcfdd', '#a6ffcf00')}
    ${gradient('violet', '#c05cff00', '#a35cf044', '#58c8e877', '#58c8e800')}
    <rect width="2400" height="1600" fill="url(#sky)"/>
    ${stars(7, 520, 2400, 1400)}${aurora(760, 3.4, 'url(#violet)')}${aurora(1130, 0.6, 'url(#green)')}
    ${ridge(23, 1370, 100, 'url(#peaks)', 0.52)}${ridge(9, 1540, 30, '#0e2547', 0.45)}
    ${forest(4, [-20, 2420], 1600, 90, '#0a1c39')}
    <rect y="1600" width="2400" height="800" fill="url(#lake)"/>
    ${ripples(3, 700, [1612, 2250], 1300, '#8af5cb')}
    ${forest(5, [1900, 2440], 1850, 480, '#081730')}
    <path d="M420 2400Q760 2200 1020 2030T1640 1850Q2050 1800 2400 1830V2400Z" fill="#0b1b33"/>
    <g transform="translate(1660 1970) scale(1 .28)">${glow(0, 0, 620, '#ffa83d', 0.9)}</g>
    ${glow(1700, 1830, 460, '#ffb347', 0.4)}${place(1720, 1960, 1.2, TENT)}
    ${pine(2310, 2380, 980, '#040c1d')}${pine(110, 2460, 760, '#040c1d')}${pine(330, 2470, 480, '#040c1d')}`,
};
