import type { FontName, WatermarkPosition } from '../../crop';
import { WHITE, type Colour } from '../../support/colour';
import { CropUpError } from '../../support/errors';
import { pathProblem } from '../../support/picturePaths';
import type { Parameters } from '../Parameters';

const POSITIONS: WatermarkPosition[] = [
  'auto',
  'top-left',
  'top',
  'top-right',
  'left',
  'center',
  'right',
  'bottom-left',
  'bottom',
  'bottom-right',
];

export interface TextMark {
  text: string;
  font: FontName;
  colour: Colour;
}

export interface Watermark {
  mark: TextMark | { path: string };
  position: WatermarkPosition;
  percent: number;
  opacity: number;
}

export const watermarkReader = {
  parameters: [
    'watermark',
    'watermarkText',
    'watermarkPosition',
    'watermarkOpacity',
    'watermarkSize',
    'watermarkColor',
    'watermarkFont',
  ],

  read(parameters: Parameters): Watermark | undefined {
    const path = parameters.read('watermark', 'the path of a picture in the library', (text) =>
      pathProblem(text) ? undefined : text,
    );
    const text = parameters.wording('watermarkText', 200);
    const font = parameters.text('watermarkFont') ?? 'sans-bold';
    const colour = parameters.colour('watermarkColor') ?? WHITE;
    const look = {
      position: parameters.choice('watermarkPosition', POSITIONS) ?? 'auto',
      percent: parameters.integer('watermarkSize', 1, 100) ?? 30,
      opacity: parameters.integer('watermarkOpacity', 0, 100) ?? 70,
    };
    if (path && text)
      throw new CropUpError('invalid_parameter', 'Give either watermark or watermarkText, not both.');
    if (path) return { mark: { path }, ...look };
    return text ? { mark: { text, font, colour }, ...look } : undefined;
  },
};
