import { readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';

export interface Photo {
  name: string;
  bytes: Buffer;
}

export type Shape = readonly [width: number, height: number];

export const SMALL: Shape[] = [
  [100, 100],
  [320, 400],
  [620, 140],
];
export const LARGE: Shape[] = [[1200, 800]];

const TIGHT = { area: { x: 0.55, y: 0.3, width: 0.12, height: 0.15 }, focus: { x: 0.6, y: 0.36 } };
const LOOSE = { area: null, focus: { x: 0.5, y: 0.5 } };

export function readPhotos(folder: string): Photo[] {
  const files = readdirSync(folder)
    .filter((file) => /\.jpe?g$/i.test(file))
    .sort();
  if (files.length === 0) throw new Error(`${folder} holds no JPEG photos.`);
  return files.map((file, index) => ({ name: `${index}.jpg`, bytes: readFileSync(path.join(folder, file)) }));
}

/** Every other photo gets a tight area. */
export async function uploadAll(server, photos: Photo[]): Promise<void> {
  for (const [index, { name, bytes }] of photos.entries())
    await server.upload(name, bytes, index % 2 ? TIGHT : LOOSE);
}

/** Goes through every photo and shape, each time round a pixel or so larger or smaller, so that no crop repeats. */
export function newCrops(photos: Photo[], shapes: Shape[]) {
  const SPREAD = 61;
  const offset = (step: number) => (step % 2 ? (step + 1) / 2 : -step / 2);
  let count = 0;
  return () => {
    const round = Math.floor(count / photos.length / shapes.length) + 1;
    const [width, height] = shapes[Math.floor(count / photos.length) % shapes.length];
    const { name } = photos[count++ % photos.length];
    return { name, size: `${width + offset(round % SPREAD)}x${height + offset(Math.floor(round / SPREAD))}` };
  };
}

type Crop = { name: string; size: string };

export const cropUpPath = ({ name, size }: Crop, format: string) =>
  `/api/img?src=${name}&args=${size}&format=${format}&quality=80`;

export const autoPath = ({ name, size }: Crop) => `/api/img?src=${name}&args=${size}`;

/** A plain centre crop, which is ipx's fastest. Given CropUp's window it would lose JPEG's reduced-size decode. */
export const ipxPath = ({ name, size }: Crop, format: string) =>
  `/autoorient,s_${size},f_${format},q_80/${name}`;

/** The window that CropUp chooses, cut from the original with Lanczos and kept as a PNG. */
export async function losslessCrop(server, { name, bytes }: Photo, { width, height }): Promise<Buffer> {
  const { crop } = await server.json(`/api/info?src=${name}&args=${width}x${height}`);
  const window = sharp(bytes, { autoOrient: true, failOn: 'error' }).extract({
    ...crop,
    left: crop.x,
    top: crop.y,
  });
  return window.resize(width, height, { fit: 'fill' }).png().toBuffer();
}
