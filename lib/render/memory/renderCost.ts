import type { OutputFormat } from '../../crop';
import { pixelsOf } from '../../crop/rect';
import { BATCH_PIXELS } from '../cropAnimation';
import { OPTIMISED_JPEG_PIXELS } from '../encode';
import { type FileFacts, type Plan } from '../types';

/** What an encoder holds for each pixel, with the file that it writes. */
const ENCODER_BYTES: Record<OutputFormat, number> = { jpeg: 5, png: 6, webp: 10, gif: 14, avif: 50 };
const STREAMED_JPEG_BYTES = 1;
/** Effects and animations keep whole frames: as they are cropped, and as they are changed or joined. */
const FRAME_BYTES = 8;
/** The pixels, their palette, and a lossless encoder's tables. */
const GRAPHIC_STEPS = 4;

/** The memory that a rendition takes, apart from opening its level or original. */
export function renderCost(file: FileFacts, plan: Plan): number {
  const pixels = pixelsOf(plan.output);
  const isStreamed = plan.format === 'jpeg' && pixels > OPTIMISED_JPEG_PIXELS;
  const encoding = pixels * (isStreamed ? STREAMED_JPEG_BYTES : ENCODER_BYTES[plan.format]);
  const frames = plan.animated ? file.frames : 1;
  const steps =
    (plan.animated ? 1 : 0) +
    (plan.effects || plan.fill === 'blur' ? 2 : plan.rotation ? 1 : 0) +
    (plan.graphicAs ? GRAPHIC_STEPS : 0);
  const batch = plan.animated ? Math.min(BATCH_PIXELS, pixelsOf(file) * frames) + pixelsOf(file) : 0;
  return encoding + (pixels * frames * steps + batch) * FRAME_BYTES;
}
