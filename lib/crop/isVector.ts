import type { FileFormat } from './types';

/** Whether a file can be rasterised at any size, and so never has too few pixels. */
export const isVector = (format?: FileFormat): boolean => format === 'svg' || format === 'pdf';
