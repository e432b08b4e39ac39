import { computeCrop, type Size } from '../../../crop';
import { roundSize, scaleSize } from '../../../crop/rect';
import { backdrop, element } from '../../../render/artwork/markup';
import { parseColour, type Colour } from '../../../support/colour';
import { longestSide } from '../../outputLimits';
import type { Variant } from '../../parseQuery';
import type { PictureGenerator } from '../types';
import { AVATAR_GROUND, SIDE, drawAvatar, drawFileIcon } from './drawings';

export type StandInDrawing = { drawing: 'avatar' } | { drawing: 'fileIcon'; extension: string };

type Plan = StandInDrawing & Size & { background?: Colour };

/** Where the URL gives no size. The icon's is DNN's. */
const OWN_SIDES = { avatar: 128, fileIcon: 32 };

/** At the size that a square picture would get, and never stretched. */
export function standInGenerator(
  subject: StandInDrawing,
  { args, stretch, background, dpr = 1 }: Variant,
  maxSide: number,
): PictureGenerator<Plan> {
  const side = OWN_SIDES[subject.drawing];
  const { output } = computeCrop({ width: side, height: side }, { ...args, zoom: args.zoom ?? stretch });
  const size = roundSize(scaleSize(output, Math.min(1, Math.floor(maxSide / dpr) / longestSide(output))));
  return { plan: () => ({ ...subject, ...size, background }), draw };
}

async function draw(plan: Plan) {
  const { width, height } = plan;
  const side = Math.min(width, height);
  // The avatar's shoulders rest on the bottom edge.
  const [markup, ground, top] =
    plan.drawing === 'avatar'
      ? [drawAvatar(), parseColour(AVATAR_GROUND), height - side]
      : [await drawFileIcon(plan.extension), plan.background, (height - side) / 2];
  const transform = `translate(${(width - side) / 2} ${top}) scale(${side / SIDE})`;
  return { width, height, svg: backdrop(ground) + element('g', { transform }, markup) };
}
