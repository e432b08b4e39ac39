import type { CropWarning } from '@/lib/crop';

export const WARNINGS: Record<CropWarning, string> = {
  'area-cut': 'The area is cut here',
  'too-few-pixels': 'Too few pixels for this format',
  'zone-covered': 'The zone cannot be kept clear',
};
