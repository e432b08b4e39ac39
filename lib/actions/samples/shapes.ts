/** Numbers from 0 to 1 that look random but repeat, so that a sample is the same picture everywhere. */
export function sequence(seed: number): () => number {
  let state = seed * 7919;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

export const repeat = (count: number, draw: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => draw(index)).join('');

export const place = (x: number, y: number, scale: number, content: string): string =>
  `<g transform="translate(${x} ${y}) scale(${scale})">${content}</g>`;

/** Evenly spaced colours, from top to bottom. */
export const gradient = (id: string, ...colours: string[]): string =>
  `<linearGradient id="${id}" x2="0" y2="1">${colours
    .map((colour, index) => `<stop offset="${index / (colours.length - 1)}" stop-color="${colour}"/>`)
    .join('')}</linearGradient>`;

export function glow(x: number, y: number, radius: number, colour: string, opacity = 0.8): string {
  const id = `glow-${x}-${y}-${radius}`;
  const stop = (offset: number, share: number) =>
    `<stop offset="${offset}" stop-color="${colour}" stop-opacity="${opacity * share}"/>`;
  return `<radialGradient id="${id}">${stop(0, 1)}${stop(0.4, 0.35)}${stop(1, 0)}</radialGradient>
    <circle cx="${x}" cy="${y}" r="${radius}" fill="url(#${id})"/>`;
}

const FAR_EDGE = 3000;

/** Land from a wavy line at height `y` down. `roughness` goes from 0 for dunes to about 0.6 for peaks. */
export function ridge(seed: number, y: number, rise: number, fill: string, roughness = 0.2): string {
  const next = sequence(seed);
  const waves = [0, 1, 2, 3, 4].map((octave) => ({
    length: (230 + next() * 110) / 2.2 ** octave,
    phase: next() * 7,
    size: rise * roughness ** octave,
  }));
  const line = repeat(FAR_EDGE / 6 + 1, (step) => {
    const lift = waves.reduce(
      (sum, wave) => sum + wave.size * Math.sin((step * 6) / wave.length + wave.phase),
      0,
    );
    return `L${step * 6} ${(y + lift).toFixed(1)}`;
  });
  return `<path d="M0 ${FAR_EDGE}${line}V${FAR_EDGE}Z" fill="${fill}"/>`;
}

export function stars(seed: number, count: number, width: number, height: number): string {
  const next = sequence(seed);
  return repeat(count, () => {
    const depth = next();
    return `<circle cx="${next() * width}" cy="${depth * height}" r="${1.2 + next() ** 4 * 3.5}"
      fill="#fff" fill-opacity="${(1 - depth) * 0.9}"/>`;
  });
}

export const pine = (x: number, y: number, height: number, fill: string): string =>
  place(
    x,
    y,
    height / 100,
    `<path fill="${fill}" d="M0-100 9-76 5-77 15-54 9-56 21-31 13-34 27-8 2-11V4H-2V-11L-27-8-13-34-21-31-9-56-15-54-5-77-9-76Z"/>`,
  );

export function forest(seed: number, [from, to]: [number, number], y: number, height: number, fill: string) {
  const next = sequence(seed);
  const spacing = height / 4;
  return repeat(Math.ceil((to - from) / spacing), (index) =>
    pine(from + (index + next()) * spacing, y + next() * height * 0.15, height * (0.6 + next() * 0.5), fill),
  );
}

export const cloud = (x: number, y: number, scale: number, fill: string, opacity: number): string =>
  place(
    x,
    y,
    scale,
    `<path fill="${fill}" fill-opacity="${opacity}" d="M-210 0Q-190-26-140-24-124-66-70-56-40-110 20-92 62-82 72-46 126-60 148-22 210-24 236 0Z"/>`,
  );

export const bird = (x: number, y: number, scale: number, colour: string): string =>
  place(x, y, scale, `<path fill="${colour}" d="M-30-8Q-12-20 0-2 14-22 32-12 14-12 0 5-12-11-30-8Z"/>`);

/** Streaks of light on water, which grow and spread towards the viewer. */
export function ripples(
  seed: number,
  x: number,
  [top, bottom]: [number, number],
  spread: number,
  fill: string,
) {
  const next = sequence(seed);
  return repeat(110, () => {
    const near = next() ** 1.6;
    return `<ellipse cx="${x + (next() - 0.5) * spread * (0.5 + near)}" cy="${top + near * (bottom - top)}"
      rx="${(20 + next() * 70) * (0.6 + near)}" ry="${1.5 + near * 3.5}" fill="${fill}" fill-opacity="${0.15 + next() * 0.5}"/>`;
  });
}
