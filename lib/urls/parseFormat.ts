import type { OutputFormat } from '../crop';
import type { Parameters } from './Parameters';

export function parseFormat(parameters: Parameters): OutputFormat | 'auto' | undefined {
  const format = parameters.choice('format', ['auto', 'jpeg', 'jpg', 'png', 'webp', 'avif', 'gif']);
  return format === 'jpg' ? 'jpeg' : format;
}
