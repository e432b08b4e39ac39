import { readEffects, type EffectParameters } from '../../urls/effects/readEffects';
import type { EffectName } from '../../urls/effects/table';
import type { EffectStep } from '../types';
import { border } from './border';
import {
  alpha,
  brightness,
  contrast,
  gamma,
  greyscale,
  hue,
  invert,
  replaceColor,
  saturation,
  setHue,
  tint,
} from './colours';
import { bitDepth } from './fileForm';
import { blur, edges, sharpen } from './filters';
import { halftone } from './halftone';
import { filter } from './looks';
import { radius } from './radius';
import { flip, rotate, tilt } from './turns';
import type { Effect, Stage } from './types';
import { vignette } from './vignette';
import { watermark } from './watermark';

type Table = Record<string, Effect<EffectName, unknown>>;

/** These come before Pad's margins are added, so that the margins keep the colour that was asked for. */
const retouching = {
  replaceColor,
  gamma,
  brightness,
  contrast,
  saturation,
  hue,
  setHue,
  greyscale,
  edges,
  invert,
  tint,
  filter,
  blur,
  sharpen,
  vignette,
  halftone,
  alpha,
};

const finishing = { tilt, rotate, flip, radius, border, watermark, bitDepth };

export const RETOUCHING: Table = retouching;
export const FINISHING: Table = finishing;
/** An effect that a URL can ask for fails to compile until it is here. `dpi` paints nothing. */
const EFFECTS: Record<Exclude<EffectName, 'trim'>, Pick<Table[string], 'plan'>> = {
  ...retouching,
  ...finishing,
  dpi: {},
};

/** The steps to take and the stage that they leave, or `undefined` if there are none. */
export function planSteps(
  given: EffectParameters,
  start: Stage,
): { steps: EffectStep[]; stage: Stage } | undefined {
  const steps: EffectStep[] = [];
  let stage = start;
  for (const { name, asked } of readEffects(given)) {
    // `trim` was already applied to the window.
    if (name === 'trim') continue;
    const { settings, changes } = EFFECTS[name].plan?.(asked, stage) ?? { settings: asked };
    steps.push({ name, settings });
    stage = { ...stage, ...changes };
  }
  return steps.length > 0 ? { steps, stage } : undefined;
}
