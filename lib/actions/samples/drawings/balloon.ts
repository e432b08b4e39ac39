import type { Sample } from '../Sample';
import { bird, cloud, forest, glow, gradient, place, ridge } from '../shapes';

const ENVELOPE =
  'M0-200C112-200 180-122 180-30 180 70 84 140 42 204H-42C-84 140-180 70-180-30-180-122-112-200 0-200Z';

/** Each pair of stripes is the envelope again, narrower. */
const stripes = (colours: string[]) =>
  colours
    .map((fill, index) => {
      const width = Math.cos((Math.PI / 2) * (index === 0 ? 0 : (index + 0.55) / (colours.length + 0.05)));
      return `<path d="${ENVELOPE}" fill="${fill}" transform="scale(${width} 1)"/>`;
    })
    .join('');

const airship = (colours: string[]) => `
  <path d="M-38 204-24 262M38 204 24 262M-13 204-9 262M13 204 9 262" stroke="#4a3340" stroke-width="3"/>
  ${stripes(colours)}<path d="${ENVELOPE}" fill="url(#shade)"/>
  <path d="M-46 196H46L38 216H-38Z" fill="#7c2f3c"/><path d="M0 220Q13 240 0 250-13 240 0 220Z" fill="#ffb53d"/>
  <path d="M-28 262H28L23 300H-23Z" fill="#a56a3e"/><rect x="-32" y="257" width="64" height="10" rx="5" fill="#6b4029"/>`;

export const balloon: Sample = {
  path: 'samples/balloon.jpg',
  alt: 'A striped hot-air balloon over misty hills at dawn',
  width: 1800,
  height: 2400,
  focus: { x: 0.3, y: 0.22 },
  area: { x: 0.165, y: 0.12, width: 0.27, height: 0.275 },
  draw: () => `
    ${gradient('sky', '#4f9fcb', '#9fd0dc', '#fbe7c6', '#ffc59b')}
    ${gradient('far', '#b7a9c6', '#ffe0c4', '#ffe0c4', '#ffe0c4')}
    ${gradient('middle', '#7f94b8', '#f0d9cb', '#f0d9cb')}${gradient('near', '#4a7a96', '#b9cbc8', '#b9cbc8')}
    <radialGradient id="shade" cx=".68" cy=".3" r=".8"><stop stop-color="#fff" stop-opacity=".25"/><stop offset=".45" stop-color="#fff" stop-opacity="0"/><stop offset="1" stop-color="#35204d" stop-opacity=".45"/></radialGradient>
    <rect width="1800" height="1700" fill="url(#sky)"/>
    ${glow(1330, 1400, 720, '#fff6d8', 1)}<circle cx="1330" cy="1400" r="96" fill="#fffbea"/>
    ${cloud(1380, 420, 1.7, '#fff', 0.6)}${cloud(170, 1080, 1.6, '#fff', 0.6)}${cloud(960, 860, 1, '#fff', 0.5)}
    ${ridge(11, 1540, 70, 'url(#far)', 0.48)}${ridge(25, 1730, 80, 'url(#middle)', 0.42)}
    ${ridge(7, 1930, 70, 'url(#near)', 0.35)}${ridge(16, 2130, 50, '#2f6470')}
    ${forest(2, [-20, 800], 2230, 210, '#1f4c5a')}${forest(6, [1250, 1820], 2240, 240, '#1f4c5a')}
    ${ridge(4, 2240, 16, '#1f4c5a')}${forest(9, [-40, 1840], 2420, 260, '#12323f')}
    ${place(1420, 1040, 0.24, airship(['#3f86a8', '#fdf1dc', '#3f86a8', '#fdf1dc']))}
    ${place(540, 560, 1.2, airship(['#e2483d', '#fff3dd', '#f5a623', '#fff3dd', '#e2483d']))}
    ${bird(900, 1260, 0.9, '#6c6f8e')}${bird(990, 1220, 0.7, '#6c6f8e')}`,
};
