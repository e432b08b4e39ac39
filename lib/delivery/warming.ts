import type { Library, StoredImage } from '../library/types';
import { isCropUpError } from '../support/errors';
import { log } from '../support/log';
import { planUse, type Use } from './planRendition';
import type { RememberedAnswers } from './RememberedAnswers';
import type { Renderer } from './Renderer';

const MAX_PENDING = 200;
const MAX_USES = 50;
const BROWSER = { webp: true, avif: true };

/** After a picture changes, renders what visitors will ask for, while the server has nothing better to do. */
export class Warmer {
  /** By the picture's id: whether its aliases are wanted too. */
  private readonly pending = new Map<string, boolean>();
  private working?: Promise<void>;
  private isClosed = false;

  constructor(
    private readonly library: Library,
    private readonly renderer: Renderer,
    private readonly remembered: RememberedAnswers,
  ) {}

  /** For a save in this process. A picture that nobody has reviewed may never be asked for. */
  addAliases({ record }: StoredImage): void {
    if (record.reviewed) this.add(record.id, true);
  }

  /** For a save in any process, since each knows only its own visitors. */
  addUses(id: string): void {
    this.add(id, this.pending.get(id) ?? false);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.working;
  }

  private add(id: string, withAliases: boolean): void {
    if (this.isClosed || (this.pending.size >= MAX_PENDING && !this.pending.has(id))) return;
    this.pending.set(id, withAliases);
    this.working ??= this.work();
  }

  private async work(): Promise<void> {
    // The save has yet to clear its old record from the cache.
    await new Promise(setImmediate);
    for (const [id, withAliases] of this.pending) {
      this.pending.delete(id);
      for (const use of this.remembered.usesOf(id).slice(0, MAX_USES)) await this.warm(use, true);
      for (const { alias } of withAliases ? this.library.settings.site.aliases : [])
        await this.warm({ id, variant: { args: { alias } }, accepted: BROWSER }, false);
    }
    this.working = undefined;
  }

  private async warm(use: Use, withFinal: boolean): Promise<void> {
    const { cache } = this.renderer;
    try {
      const planned = this.isClosed ? undefined : await planUse(this.library, use);
      const final = typeof planned?.final === 'object' ? planned.final : undefined;
      if (!planned || (final && cache.has(final.key))) return;
      if (!cache.has(planned.key)) await this.renderer.renderAhead(planned);
      if (final && withFinal) this.renderer.onFinalWanted?.(final.key, use);
    } catch (error) {
      // A new file may lack the page or the rectangle that a site asked for.
      if (!isCropUpError(error, 'invalid_parameter'))
        log.warn('Cannot render a picture ahead of time.', error);
    }
  }
}
