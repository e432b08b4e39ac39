import type { Sharp } from 'sharp';
import type { Size } from '../crop';
import { halfLevels, wholeLevels } from './levels/levelSizes';
import { placeOnLevel } from './levels/placeOnLevel';
import { asRegion, resizeTo } from './pixels';
import { pageSize, type FileFacts, type Plan } from './types';

export interface PixelReader {
  file: FileFacts;
  readOriginal(): Promise<Buffer>;
  openLevel(page: number, level: number): Promise<Sharp>;
}

/** `quick` may read a half level. `finest` reads a larger level than needed, which hides the levels' compression. */
export type Fidelity = 'quick' | 'usual' | 'finest';

export async function cropStill(
  reader: PixelReader,
  { window, content, page }: Pick<Plan, 'window' | 'page'> & { content: Size },
  fidelity: Fidelity = 'usual',
): Promise<Sharp> {
  const { file } = reader;
  const size = pageSize(file, page);
  const output = { width: content.width, height: content.height };
  const levels = [...wholeLevels(file, size), ...(fidelity === 'quick' ? halfLevels(file) : [])];
  const place = (among: number[]) => placeOnLevel(size, window, output, among);
  const smallest = place(levels);
  // Level 0 is the original, or is made from it on demand.
  const goesLarger = fidelity === 'finest' && smallest.level > 1;
  const { level, region, scaled, kept } = goesLarger
    ? place(levels.filter((each) => each < smallest.level))
    : smallest;
  const image = await reader.openLevel(page, level);
  // A level has been through Lanczos once. A second pass so close to it would sharpen again, which only adds bytes.
  const kernel = level > 0 && !goesLarger ? 'cubic' : 'lanczos3';
  return resizeTo(image.extract(asRegion(region)), scaled, kernel).extract(asRegion(kept));
}
