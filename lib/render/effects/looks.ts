import type { FilterName } from '../../crop/effectOptions';
import { clamp } from '../../crop/rect';
import { LUMA } from './colours';
import { eachRow } from './painting';
import type { Effect } from './types';
import { darkenCorners } from './vignette';

type Channels = [red: number, green: number, blue: number];

interface Look {
  /** 0 leaves no colour, and 1 the colours as they are. */
  saturation: number;
  /** The slope about the middle grey. */
  contrast?: number;
  /** What black, the middle grey and white become. */
  tones?: [Channels, Channels, Channels];
  vignette?: number;
}

const grey = (level: number): Channels => [level, level, level];
const PLAIN: Look['tones'] & object = [grey(0), grey(127.5), grey(255)];

// prettier-ignore
const LOOKS: Record<FilterName, Look> = {
  sepia: { saturation: 0, tones: [[20, 10, 0], [162, 130, 96], [255, 250, 232]] },
  blackwhite: { saturation: 0, contrast: 1.6, tones: [grey(0), grey(150), grey(255)] },
  greyscale: { saturation: 0 },
  invert: { saturation: 1, tones: [grey(255), grey(127.5), grey(0)] },
  gotham: { saturation: 0.15, contrast: 1.3, tones: [[0, 2, 10], [92, 100, 122], [238, 240, 248]] },
  hisatch: { saturation: 1.9 },
  losatch: { saturation: 0.45 },
  lomograph: { saturation: 1.35, contrast: 1.25, tones: [[0, 0, 14], [134, 136, 116], [255, 255, 235]], vignette: 0.7 },
  polaroid: { saturation: 0.85, contrast: 1.1, tones: [[34, 26, 38], [152, 136, 112], [255, 246, 220]], vignette: 0.25 },
};

function curveOf({ contrast = 1, tones: [black, middle, white] = PLAIN }: Look, channel: 0 | 1 | 2) {
  return Uint8ClampedArray.from({ length: 256 }, (_, level) => {
    const way = clamp((level / 127.5 - 1) * contrast, -1, 1);
    return middle[channel] + Math.abs(way) * ((way < 0 ? black : white)[channel] - middle[channel]);
  });
}

/** A ready-made look. */
export const filter: Effect<'filter'> = {
  painter(name) {
    const look = LOOKS[name];
    const curves = ([0, 1, 2] as const).map((channel) => curveOf(look, channel));
    return async (frame) => {
      const { data, channels } = frame;
      await eachRow(frame, (start, end) => {
        for (let at = start; at < end; at += channels) {
          const light =
            LUMA[0] * (data[at] ?? 0) + LUMA[1] * (data[at + 1] ?? 0) + LUMA[2] * (data[at + 2] ?? 0);
          for (let channel = 0; channel < 3; channel++) {
            const level = light + ((data[at + channel] ?? 0) - light) * look.saturation;
            data[at + channel] = curves[channel]?.[clamp(Math.round(level), 0, 255)] ?? 0;
          }
        }
      });
      return look.vignette ? darkenCorners(frame, look.vignette) : frame;
    };
  },
};
