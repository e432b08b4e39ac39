import sharp, { type Sharp } from 'sharp';
import type { Rotation } from '../crop';

const PLACEHOLDER_SIDE = 24;
const PREFIX = 'data:image/webp;base64,';

export async function makePlaceholder(image: Sharp): Promise<string> {
  const tiny = image.resize(PLACEHOLDER_SIDE, PLACEHOLDER_SIDE, { fit: 'inside' });
  return PREFIX + (await tiny.webp({ quality: 50 }).toBuffer()).toString('base64');
}

export const decodePlaceholder = (placeholder: string): Sharp =>
  sharp(Buffer.from(placeholder.slice(PREFIX.length), 'base64'));

export const turnPlaceholder = (placeholder: string, rotation: Rotation): Promise<string> =>
  makePlaceholder(decodePlaceholder(placeholder).rotate(rotation));
