import { readFileSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { MemoryLease } from '../../lib/render/memory/MemoryLease';
import { prepareFile } from '../../lib/render/prepare';
import type { SuggestInput } from '../../lib/render/suggestInput';

const point = { x: z.number(), y: z.number() };
const size = { width: z.number(), height: z.number() };
const labels = z.array(
  z.object({
    file: z.string(),
    subset: z.string(),
    ...size,
    // Products and logos have none: their ink is what counts.
    boxes: z.array(z.object({ ...point, ...size, head: z.array(z.object(point)).optional() })).default([]),
  }),
);

const LIMITS = { frames: 1000, originalPixels: 1e8 };

export type Photo = z.infer<typeof labels>[number];

/** The others are graphics, which may be kept whole. */
export const isPhoto = ({ subset }: Photo): boolean => !['text', 'product', 'logo'].includes(subset);

export const readPhotos = (folder: string): Photo[] =>
  labels
    .parse(JSON.parse(readFileSync(path.join(folder, 'labels.json'), 'utf8')))
    .map((photo) => ({ ...photo, file: path.join(folder, photo.file) }));

/** A file as an upload hands it to the suggester. */
export async function readInput(file: string | Buffer): Promise<SuggestInput> {
  const bytes = typeof file === 'string' ? readFileSync(file) : file;
  return MemoryLease.run(async (lease) => (await prepareFile(bytes, LIMITS, lease)).sample());
}
