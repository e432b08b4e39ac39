import type { Sample } from '../Sample';
import { glow } from '../shapes';

const BODY =
  'M-52-560H52V-400C52-300 168-270 168-120V520Q168 570 118 570H-118Q-168 570-168 520V-120C-168-270-52-300-52-400Z';

const leaf = (angle: number) =>
  `<path transform="rotate(${angle})" d="M0 0Q-44-70 0-150 44-70 0 0Z" fill="#4f7a3a"/>`;

export const bottle: Sample = {
  path: 'samples/bottle.jpg',
  alt: 'A green bottle of olive oil on a pale ground',
  width: 1400,
  height: 1600,
  focus: { x: 0.5, y: 0.6 },
  area: { x: 0.3, y: 0.05, width: 0.4, height: 0.89 },
  fill: '#f4efe6',
  draw: () => `
    <linearGradient id="glass"><stop stop-color="#1d3a1c"/><stop offset=".3" stop-color="#5d8a2e"/><stop offset=".7" stop-color="#3c6423"/><stop offset="1" stop-color="#16301a"/></linearGradient>
    <linearGradient id="foil"><stop stop-color="#8a6a22"/><stop offset=".35" stop-color="#ecd48a"/><stop offset="1" stop-color="#7a5a1a"/></linearGradient>
    <rect width="1400" height="1600" fill="#f4efe6"/>
    <g transform="translate(700 1404) scale(1 .12)">${glow(0, 0, 270, '#5a4a30', 0.8)}</g>
    <g transform="translate(700 830)">
      <path d="${BODY}" fill="url(#glass)"/>
      <rect x="-60" y="-660" width="120" height="170" rx="14" fill="url(#foil)"/>
      <path d="M-60-610H60" stroke="#6a4c14" stroke-width="4"/>
      <path d="M-30-470V-400C-30-290-128-260-128-120V-50" fill="none" stroke="#fff" stroke-opacity=".3" stroke-width="14" stroke-linecap="round"/>
      <rect x="-168" y="-10" width="336" height="440" fill="#fbf6e6"/>
      <path d="M-168 14H168M-168 406H168" stroke="#b8963e" stroke-width="6"/>
      <g transform="translate(0 230)">${[-48, 0, 48].map(leaf).join('')}</g>
      <ellipse cx="-26" cy="252" rx="26" ry="34" fill="#3b2f4a"/><ellipse cx="28" cy="258" rx="24" ry="32" fill="#8a9a2e"/>
      <path d="M-100 330H100M-60 364H60" stroke="#4a4030" stroke-width="12" stroke-linecap="round"/>
    </g>`,
};
