import type { Point } from '../../crop';

export const WIDTH = 1200;
export const HEIGHT = 800;

/** An SVG of the shapes on a clear ground. */
export const cutOut = (...shapes: string[]): Buffer =>
  Buffer.from(
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}">${shapes.join('')}</svg>`,
  );

export const ground = (colour: string): string => `<rect width="100%" height="100%" fill="${colour}"/>`;

/** The shapes on a plain ground. */
export const drawing = (...shapes: string[]): Buffer => cutOut(ground('#9ab'), ...shapes);

/** The shapes before a sky and some land, so that nothing is cut out. */
export const scene = (...shapes: string[]): Buffer =>
  drawing('<rect y="55%" width="100%" height="45%" fill="#8a9"/>', ...shapes);

export const disc = ({ x, y }: Point): string =>
  `<circle cx="${x * WIDTH}" cy="${y * HEIGHT}" r="60" fill="red"/>`;

/** From the top of the hair to the chin, in fractions of the drawing. */
export const headAt = ({ x, y }: Point) => ({
  x: x - 76 / WIDTH,
  y: y - 112 / HEIGHT,
  width: 152 / WIDTH,
  height: 206 / HEIGHT,
});

const eye = (x: number) => `
  <ellipse cx="${x}" cy="-6" rx="13" ry="7" fill="#fff"/><circle cx="${x}" cy="-6" r="6" fill="#321"/>
  <path d="M${x - 16} -20q16-9 32 0" stroke="#3a2416" stroke-width="5" fill="none"/>`;

/** Head and shoulders, lifelike enough for the detector. */
export const person = ({ x, y }: Point): string => `
  <g transform="translate(${x * WIDTH} ${y * HEIGHT})">
    <path d="M-130 260q0-130 130-130t130 130z" fill="#246"/>
    <rect x="-26" y="60" width="52" height="85" fill="#c8916e"/>
    <ellipse cy="-20" rx="76" ry="92" fill="#3a2416"/><ellipse cy="8" rx="64" ry="86" fill="#e2ae8a"/>
    ${eye(-26)}${eye(26)}
    <path d="M-11 28q11 9 22 0" stroke="#a8704f" stroke-width="4" fill="none"/>
    <path d="M-22 52q22 18 44 0z" fill="#a44"/>
  </g>`;

/** From the top of the hair to the soles. */
export const FIGURE = { x: 0.72, y: 0.3, width: 0.1, height: 0.6 };

/** Someone at full length and seen from behind, who fills `FIGURE`. */
export const figure = `
  <g transform="translate(924 240)" stroke-linecap="round" fill="none">
    <path d="M-18 250l-8 110-6 105M18 250l10 110 4 105" stroke="#234" stroke-width="36"/>
    <path d="M-40 475h-12M36 475h14" stroke="#111" stroke-width="16"/>
    <path d="M-44 100l-14 80 2 70M44 100l14 80-2 70" stroke="#e2ae8a" stroke-width="20"/>
    <path d="M0 50v35" stroke="#c8916e" stroke-width="24"/>
    <path d="M-58 140l8-46q4-14 50-16q46 2 50 16l8 46h-20v110h-76v-110z" fill="#b22"/>
    <ellipse cy="32" rx="25" ry="32" fill="#3a2416"/>
  </g>`;
