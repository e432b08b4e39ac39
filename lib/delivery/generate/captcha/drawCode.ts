import { centreOf } from '../../../crop/rect';
import { backdrop, element } from '../../../render/artwork/markup';
import type { Artwork } from '../../../render/artwork/renderArtwork';
import { layOutText } from '../../../render/lettering/layOutText';
import { WHITE } from '../../../support/colour';

const [WIDTH, HEIGHT, MARGIN] = [240, 80, 16];
const FONTS = ['sans-bold', 'serif-bold', 'mono-bold'] as const;

// Only the look depends on this, never the code.
const between = (low: number, high: number) => low + Math.random() * (high - low);
const ink = () => `hsl(${Math.floor(between(0, 360))},60%,28%)`;

/** Each letter bent, turned and shifted on its own, under lines of the same inks. */
export async function drawCode(code: string): Promise<Artwork> {
  const step = (WIDTH - 2 * MARGIN) / code.length;
  const letters = await Promise.all(
    [...code].map((letter, index) => drawLetter(letter, MARGIN + (index + 0.5) * step)),
  );
  const lines = Array.from({ length: 4 }, drawLine);
  return { width: WIDTH, height: HEIGHT, svg: [backdrop(WHITE), ...letters, ...lines].join('') };
}

async function drawLetter(letter: string, x: number): Promise<string> {
  const font = FONTS[Math.floor(between(0, FONTS.length))];
  const lettering = await layOutText(letter, { font, size: between(36, 44) });
  const centre = centreOf(lettering.ink);
  const phase = between(0, 2 * Math.PI);
  const bent = lettering.path.replace(/(-?[\d.]+) (-?[\d.]+)/g, (_, across: string, down: string) => {
    const [dx, dy] = [Number(across) - centre.x, Number(down) - centre.y];
    return `${(dx + 2 * Math.sin(dy / 7 + phase)).toFixed(2)} ${(dy + 2 * Math.sin(dx / 7 + phase)).toFixed(2)}`;
  });
  const transform = `translate(${x} ${HEIGHT / 2 + between(-10, 10)}) rotate(${between(-22, 22)})`;
  return element('path', { d: bent, fill: ink(), transform });
}

function drawLine(): string {
  const point = (share: number) => `${WIDTH * share} ${between(0, HEIGHT).toFixed(1)}`;
  const d = `M${point(0)}C${point(1 / 3)} ${point(2 / 3)} ${point(1)}`;
  return element('path', { d, fill: 'none', stroke: ink(), 'stroke-width': between(1, 2) });
}
