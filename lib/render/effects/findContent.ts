import type { Rect } from '../../crop';
import { union } from '../../crop/rect';
import type { Pixels } from '../types';
import { eachRow } from './painting';

/** Of 255. A pixel this far from the border's colour is content. */
const DISTINCT = 20;
/** A pixel this far from it may be a white shirt or a shadow, but may also be grain or JPEG ringing. */
const FAINT = 4;
/** In pixels. Ringing stays within a JPEG block. */
const RIPPLE_REACH = 16;
/** Grain comes this near to the picture's edge. */
const GRAIN_REACH = 2;

/** The box around all that differs from the border, in any frame. `undefined` if nothing does. */
export async function findContent(frames: Pixels[]): Promise<Rect | undefined> {
  const [first] = frames;
  if (!first) return undefined;
  const border = borderColour(first);
  const faint = await boxBeyond(frames, border, FAINT);
  const distinct = await boxBeyond(frames, border, DISTINCT);
  if (!faint || !distinct) return faint;

  const margins = ({ x, y, width, height }: Rect) => [
    x,
    y,
    first.width - x - width,
    first.height - y - height,
  ];
  const outer = margins(faint);
  const [x = 0, y = 0, right = 0, bottom = 0] = margins(distinct).map((inner, side) => {
    const margin = outer[side] ?? 0;
    return margin > GRAIN_REACH && inner - margin > RIPPLE_REACH ? margin : inner;
  });
  return { x, y, width: first.width - x - right, height: first.height - y - bottom };
}

/** Multiplied by the alpha, so that all clear pixels are alike. The fourth channel is the alpha itself. */
function channelAt({ data, channels }: Pixels, at: number, channel: number): number {
  const alpha = channels === 4 ? (data[at + 3] ?? 0) : 255;
  return channel === 3 ? alpha : ((data[at + channel] ?? 0) * alpha) / 255;
}

function matches(frame: Pixels, at: number, colour: number[], tolerance: number): boolean {
  for (let channel = 0; channel < frame.channels; channel++) {
    if (Math.abs(channelAt(frame, at, channel) - (colour[channel] ?? 0)) > tolerance) return false;
  }
  return true;
}

/** The colour that most corners have. */
function borderColour(frame: Pixels): number[] {
  const { width, height, channels } = frame;
  const corners = [0, width - 1, width * (height - 1), width * height - 1].map((pixel) => pixel * channels);
  const votes = (colour: number[]) =>
    corners.filter((corner) => matches(frame, corner, colour, DISTINCT)).length;
  return corners
    .map((corner) => [0, 1, 2, 3].map((channel) => channelAt(frame, corner, channel)))
    .reduce((best, each) => (votes(each) > votes(best) ? each : best));
}

async function boxBeyond(frames: Pixels[], border: number[], tolerance: number): Promise<Rect | undefined> {
  let found: Rect | undefined;
  for (const frame of frames) {
    await eachRow(frame, (start, _end, y) => {
      const isBorder = (x: number) => matches(frame, start + x * frame.channels, border, tolerance);
      let [left, right] = [0, frame.width];
      while (left < right && isBorder(left)) left++;
      while (left < right && isBorder(right - 1)) right--;
      if (left === right) return;
      const row = { x: left, y, width: right - left, height: 1 };
      found = union(found ?? row, row);
    });
  }
  return found;
}
