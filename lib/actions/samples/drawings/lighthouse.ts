import type { Sample } from '../Sample';
import { bird, cloud, glow, gradient, place, ridge, ripples, stars } from '../shapes';

const TOWER = `
  <path d="M-170 0V-78H-50V0Z" fill="#f3dccf"/><path d="M-186-76-150-124H-40V-76Z" fill="#8f2f3f"/>
  <path d="M-146-56h24v28h-24zm44 0h24v28h-24z" fill="#ffc95e"/>
  <path d="M-66 0-40-340H40L66 0Z" fill="#fff3e6"/>
  <path d="M-60.8-68-55.6-136H55.6L60.8-68ZM-50.4-204-45.2-272H45.2L50.4-204Z" fill="#e0483f"/>
  <path d="M22 0 13-340H40L66 0Z" fill="#3b2a5e" opacity=".26"/>
  <path d="M-15 0V-36a15 15 0 0 1 30 0V0ZM-8-156v-22a8 8 0 0 1 16 0v22ZM-7-292v-18a7 7 0 0 1 14 0v18Z" fill="#2b2248"/>
  <path d="M-30-350v-62h60v62Z" fill="#ffe9a3"/><circle cy="-384" r="15" fill="#fff"/>
  <path d="M-44-334-58-352H58L44-334ZM-42-410Q-30-446-3-452V-474H3V-452Q30-446 42-410Z" fill="#2b2248"/>
  <path d="M-55-350v-24H55v24M-30-350v-62M30-350v-62M-10-350v-24M10-350v-24" fill="none" stroke="#2b2248" stroke-width="4"/>`;

export const lighthouse: Sample = {
  path: 'samples/lighthouse.jpg',
  alt: 'A red and white lighthouse on a cliff at sunset',
  width: 2400,
  height: 1600,
  focus: { x: 0.771, y: 0.3 },
  area: { x: 0.68, y: 0.225, width: 0.15, height: 0.325 },
  draw: () => `
    ${gradient('sky', '#1d2456', '#45397f', '#a8558f', '#f5886f', '#ffd08a')}
    ${gradient('sea', '#c9718b', '#4d4486', '#1b2250')}
    ${gradient('cliff', '#3a2b57', '#15142f')}
    <linearGradient id="beam"><stop stop-color="#ffe9a3" stop-opacity="0"/><stop offset="1" stop-color="#ffe9a3" stop-opacity=".6"/></linearGradient>
    <rect width="2400" height="1070" fill="url(#sky)"/>
    ${stars(3, 190, 2400, 520)}
    ${glow(640, 1010, 760, '#ffe2a0')}<circle cx="640" cy="1000" r="112" fill="#fff1c4"/>
    ${cloud(300, 800, 1.3, '#ffb59a', 0.45)}${cloud(1150, 880, 1, '#ffd0a6', 0.5)}${cloud(2230, 690, 1.4, '#e98c9a', 0.35)}
    ${ridge(8, 1066, 26, '#a35d8b', 0.45)}
    <rect y="1060" width="2400" height="540" fill="url(#sea)"/>
    ${ripples(4, 1000, [1075, 1600], 2400, '#8d76b8')}${ripples(5, 640, [1066, 1540], 380, '#ffdca0')}
    <path d="M1850 468 500 270V640L1850 486Z" fill="url(#beam)"/>
    <path d="M1230 1600 1330 1400 1400 1350 1430 1170 1510 1090 1535 940 1590 868Q1900 830 2140 872T2400 900V1600Z" fill="url(#cliff)"/>
    <path d="M1590 868 1535 940 1510 1090 1430 1170 1400 1350 1480 1210 1570 1130 1600 980 1690 890ZM1760 960 1700 1130 1620 1220 1590 1420 1680 1250 1750 1170Z" fill="#b4607a" opacity=".4"/>
    <path d="M1570 892 1590 862Q1900 826 2140 866T2400 892V950Q2200 950 2040 912T1570 892Z" fill="#34505c"/>
    <path d="M960 1500 1020 1410 1080 1390 1150 1500ZM1130 1380 1175 1320 1225 1335 1260 1380Z" fill="#1d1a3c"/>
    ${glow(1850, 478, 190, '#fff0b8', 0.8)}${place(1850, 862, 1, TOWER)}
    ${bird(1180, 690, 1.2, '#35275a')}${bird(1290, 735, 0.9, '#35275a')}${bird(1090, 750, 0.7, '#35275a')}`,
};
