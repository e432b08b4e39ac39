import { setImmediate as yieldToRequests } from 'node:timers/promises';
import type { Rect } from '../../crop';
import type { Glyph } from './Typeface';

/** This runs on the main thread, so a long text yields to requests at this interval. */
const GLYPHS_AT_ONCE = 100;

/** Collects glyphs into one SVG path, and keeps track of the box around them. */
export class Outline {
  path = '';
  private count = 0;
  private readonly low = { x: Infinity, y: Infinity };
  private readonly high = { x: -Infinity, y: -Infinity };

  constructor(private readonly size: number) {}

  get ink(): Rect {
    const { low, high } = this;
    return this.path
      ? { ...low, width: high.x - low.x, height: high.y - low.y }
      : { x: 0, y: 0, width: 0, height: 0 };
  }

  async addLine(glyphs: Glyph[], left: number, baseline: number): Promise<void> {
    let pen = left;
    for (const { outline, advance, offsetX, offsetY } of glyphs) {
      for (const { type, values } of outline) {
        const numbers = values.map((value, index) =>
          index % 2 === 0
            ? this.note('x', pen + (offsetX + value) * this.size)
            : this.note('y', baseline - (offsetY + value) * this.size),
        );
        this.path += type + numbers.join(' ');
      }
      pen += advance * this.size;
      if (++this.count % GLYPHS_AT_ONCE === 0) await yieldToRequests();
    }
  }

  private note(axis: 'x' | 'y', value: number): number {
    this.low[axis] = Math.min(this.low[axis], value);
    this.high[axis] = Math.max(this.high[axis], value);
    return Math.round(value * 100) / 100;
  }
}
