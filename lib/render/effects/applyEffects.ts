import type { Deadline } from '../Deadline';
import type { Frames } from '../frames';
import { fromPixels, pad, toPixels, turnPixels } from '../pixels';
import type { Plan } from '../types';
import { withBlurFill } from './blurFill';
import { FINISHING, RETOUCHING } from './table';
import type { Painter, Tools } from './types';

/**
 * sharp runs a pipeline's operations in an order of its own, and treats an animation as one tall picture. So
 * each effect gets a pipeline to itself, and one frame at a time.
 */
export async function applyEffects(
  { frames, timing }: Frames,
  plan: Plan,
  tools: Tools,
  deadline: Deadline,
): Promise<Frames> {
  const painters = await paintersFor(plan, tools);
  const painted = [];
  for (let frame of frames) {
    for (const paint of painters) {
      deadline.check();
      const result = await paint(frame);
      frame = 'data' in result ? result : await toPixels(deadline.limit(result));
    }
    painted.push(frame);
  }
  return { frames: painted, timing };
}

function paintersFor(plan: Plan, tools: Tools): Promise<Painter[]> {
  const from = (table: typeof FINISHING) =>
    (plan.effects ?? []).flatMap(({ name, settings }) => table[name]?.painter(settings, tools) ?? []);
  const around = (margins: Plan['fill']): Painter[] => {
    if (!margins) return [];
    return [
      (frame) => (margins === 'blur' ? withBlurFill(frame, plan) : pad(fromPixels(frame), plan, margins)),
    ];
  };
  const turn: Painter[] = plan.rotation ? [(frame) => turnPixels(frame, plan.rotation)] : [];
  const painters = [
    ...turn,
    ...around(plan.fill),
    ...from(RETOUCHING),
    ...around(plan.padding),
    ...from(FINISHING),
  ];
  return Promise.all(painters.map(async (painter) => painter));
}
