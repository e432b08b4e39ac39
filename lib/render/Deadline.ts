import type { Sharp } from 'sharp';
import { CropUpError } from '../support/errors';

/** Ends a render that takes too long. The client has had an error by then, so this only frees the CPU. */
export class Deadline {
  private readonly at: number;

  /** 0 is no limit. */
  constructor(private readonly ms: number) {
    this.at = ms ? performance.now() + ms : Infinity;
  }

  check(): void {
    if (performance.now() > this.at)
      throw new CropUpError('render_timeout', 'The picture took too long to render.');
  }

  limit(image: Sharp): Sharp {
    return image.timeout({ seconds: Math.ceil(this.ms / 1000) });
  }
}
