import type { Sample } from '../Sample';
import { bird, cloud, glow, gradient, place, ridge, ripples } from '../shapes';

const BOAT = `
  <path d="M-3-20V-372H3V-20Z" fill="#54392f"/><path d="M3-372 46-360 3-348Z" fill="#e8503a"/>
  <path d="M-9-346Q-70-180-156-62H-9Z" fill="#fffdf6"/><path d="M-9-346Q-44-190-40-62H-9Z" fill="#dfe8ec"/>
  <path d="M10-336Q150-210 168-48 90-74 18-56 46-190 10-336Z" fill="#f2643c"/>
  <path d="M34-190Q84-200 124-180L140-142Q88-162 32-150Z" fill="#ffd166"/>
  <path d="M-164-58H0" stroke="#54392f" stroke-width="6" stroke-linecap="round"/>
  <path d="M-84-26-72-46H20L44-26Z" fill="#f4ead8"/><path d="M-58-39h18v7h-18zm28 0h18v7h-18z" fill="#1d3557"/>
  <path d="M-166-26 190-34Q160 6 118 18H-136Q-160 2-166-26Z" fill="#1d3557"/>
  <path d="M-162-15 180-22" stroke="#fffdf6" stroke-width="5"/>`;

export const sailboat: Sample = {
  path: 'samples/sailboat.jpg',
  alt: 'A boat with an orange sail in a turquoise bay',
  width: 2800,
  height: 1200,
  focus: { x: 0.215, y: 0.6 },
  area: { x: 0.13, y: 0.37, width: 0.18, height: 0.44 },
  draw: () => `
    ${gradient('sky', '#58aee0', '#a8dcef', '#f4f6e6')}${gradient('sea', '#8fdcd6', '#27aabd', '#0b6795')}
    ${gradient('isle', '#4b9a88', '#2c6f7b')}
    <rect width="2800" height="730" fill="url(#sky)"/>
    ${glow(2050, 210, 560, '#fffbe0', 0.9)}<circle cx="2050" cy="210" r="70" fill="#fffef4"/>
    ${cloud(1250, 400, 1.7, '#fff', 0.85)}${cloud(220, 270, 1.2, '#fff', 0.7)}${cloud(2560, 380, 1.2, '#fff', 0.7)}
    ${ridge(13, 660, 44, '#b0d3de', 0.48)}${ridge(31, 716, 30, '#8cbfcf', 0.45)}
    <path d="M1720 730Q1860 700 1960 620T2160 580Q2240 610 2330 530T2560 500Q2680 560 2800 540V730Z" fill="url(#isle)"/>
    <path d="M2020 730Q2200 640 2380 660T2800 610V730Z" fill="#286777"/>
    <rect y="724" width="2800" height="476" fill="url(#sea)"/>
    <path d="M1660 730Q2200 708 2800 716V738Q2200 744 1660 730Z" fill="#f6e7bf"/>
    ${ripples(6, 1400, [745, 1200], 3400, '#c4f3ee')}${ripples(2, 2050, [750, 1150], 460, '#fff')}
    <g transform="translate(610 936) scale(1.25 -.55)" opacity=".17">${BOAT}</g>
    <path d="M440 932Q260 930 60 962 330 946 520 950T850 926Z" fill="#fff" opacity=".75"/>
    ${place(610, 920, 1.2, BOAT)}
    ${bird(960, 500, 1, '#35607f')}${bird(1050, 540, 0.7, '#35607f')}`,
};
