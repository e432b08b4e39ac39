import type { Library, StoredImage } from '../library/types';
import { log } from '../support/log';
import { completeVariant } from './completeVariant';
import { makePlan, renditionKeys } from './plan';
import type { Renderer } from './Renderer';

const MAX_PENDING = 200;

/** Renders every alias of a saved picture while the server has nothing better to do. */
export class Warmer {
  /** By id, so that a newer save takes the place of one that is still waiting. */
  private readonly pending = new Map<string, StoredImage>();
  private working?: Promise<void>;

  constructor(
    private readonly library: Library,
    private readonly renderer: Renderer,
  ) {}

  add(image: StoredImage): void {
    // A picture that nobody has reviewed may never be asked for.
    if (!image.record.reviewed || this.pending.size >= MAX_PENDING) return;
    this.pending.set(image.record.id, image);
    this.working ??= this.work().finally(() => (this.working = undefined));
  }

  async close(): Promise<void> {
    this.pending.clear();
    await this.working;
  }

  private async work(): Promise<void> {
    for (const [id, image] of this.pending) {
      this.pending.delete(id);
      for (const { alias } of this.library.settings.site.aliases) {
        await this.warm(image, alias).catch((error: unknown) =>
          log.warn('Cannot render an alias ahead of time.', error),
        );
      }
    }
  }

  private async warm({ file, record }: StoredImage, alias: string): Promise<void> {
    const { plan } = makePlan(
      file,
      record,
      await completeVariant(this.library, file, { args: { alias } }),
      { webp: true, avif: true },
      this.library.settings,
    );
    const { key } = renditionKeys(file, plan);
    const { cache } = this.renderer;
    // The cache is entered only with a place in hand, so that no visitor ever waits behind this line.
    await this.library.queue.run('warming', async () => {
      if (!cache.isUnderway(key)) await cache.get(key, () => this.renderer.render(file, plan));
    });
  }
}
