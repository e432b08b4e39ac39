import type { TypedBytes } from '../../store/disk/seal';
import { withCredits } from '../credits/withCredits';
import { encodeGraphic, isLossless } from '../graphics/encodeGraphic';
import { renderPlan, renderReference, type RenderTask } from '../renderPlan';
import type { FinalFormat } from '../types';
import { encodeFinal } from './encodeFinal';

/** A plan's final with no draft before it, where nothing can be done later. Without `format` the plan's own stays. */
export async function renderFinal(task: RenderTask, format?: FinalFormat): Promise<TypedBytes> {
  const { plan } = task;
  if (!format || plan.quality === undefined) return renderPlan({ ...task, fidelity: 'finest' });
  const reference = await renderReference({ ...task, plan: { ...plan, format } });
  const graphic = plan.graphicAs && (await encodeGraphic(reference, plan, plan.graphicAs));
  if (graphic && isLossless(graphic))
    return { ...graphic, bytes: withCredits(graphic.bytes, graphic.contentType, plan.credits) };
  return encodeFinal({ reference, format, quality: plan.quality, credits: plan.credits });
}
