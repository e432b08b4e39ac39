import { LRUCache } from 'lru-cache';
import type { CachedImage, RecordCache } from '../library/RecordCache';
import {
  isNotModified,
  notModifiedAnswer,
  pictureHeaders,
  type Answer,
  type DeliveryRequest,
} from './answers';
import { parseAccept } from './chooseFormat';
import { secondsUntil, withMaxAgeUpTo, type Gate } from './Gate';
import type { Use } from './planRendition';
import type { Renderer, Stage } from './Renderer';

/** All that answering a URL again takes, short of the bytes. */
interface RememberedAnswer extends Stage {
  entry: CachedImage;
  use: Use;
  /** Set where a change to any other picture could make the URL name that one. */
  onlyAtChange?: number;
  /** That of the URL's signature, in seconds since 1970. */
  expires?: number;
  /** The time that was left of it when the headers were made. */
  secondsLeft?: number;
  notModified?: Answer;
  hitHeaders?: Record<string, string>;
}

/** Most URLs are asked for once, and of those only what warming needs is kept. */
type Known = RememberedAnswer | Pick<RememberedAnswer, 'use'>;

const isWhole = (known?: Known): known is RememberedAnswer => known !== undefined && 'key' in known;

const LONGEST_URL = 1024;

/** Shortens the lifetime in the headers to what is left of the signature. `false` once nothing is. */
function countDown(known: RememberedAnswer, expires: number): boolean {
  const left = secondsUntil(expires);
  if (left === known.secondsLeft || left === 0) return left > 0;
  known.secondsLeft = left;
  const { headers } = known.validators;
  const control = withMaxAgeUpTo(headers['Cache-Control'] ?? '', left);
  if (control === headers['Cache-Control']) return true;
  headers['Cache-Control'] = control;
  known.notModified = known.hitHeaders = undefined;
  return true;
}

/** Remembers what recent URLs came to, so that a repeat is not parsed, planned and hashed again. */
export class RememberedAnswers {
  private readonly byUrl = new LRUCache<string, (Known | undefined)[]>({ max: 10_000 });
  private readonly slotByAccept = new LRUCache<string, number>({ max: 64 });

  constructor(
    private readonly records: RecordCache,
    private readonly gate: Gate,
    private readonly renderer: Renderer,
  ) {}

  /** Answers a repeat of a URL at once, with no query and no promise. Otherwise `undefined`. */
  answer(request: DeliveryRequest): Answer | undefined {
    const known = this.byUrl.get(request.url)?.[this.slotOf(request)];
    const { records } = this;
    if (!isWhole(known) || !records.isCurrent(known.entry) || this.gate.checkReferrer(request)) return;
    if (known.onlyAtChange !== undefined && known.onlyAtChange !== records.changeCount) return;
    if (known.expires && !countDown(known, known.expires)) return;
    const { cache } = this.renderer;
    const { final, validators } = known;
    if (final && (cache.has(final.key) || isNotModified(request, final.validators))) return;

    if (isNotModified(request, validators)) {
      this.renderer.count(request, known, 'notModified');
      return (known.notModified ??= notModifiedAnswer(validators));
    }
    const rendition = cache.fromMemory(known.key);
    if (!rendition) return;
    this.renderer.count(request, known, 'hits');
    known.hitHeaders ??= pictureHeaders(validators, rendition, true, 'cache;desc=memory');
    return { status: 200, headers: known.hitHeaders, body: rendition.bytes };
  }

  set(request: DeliveryRequest, known: RememberedAnswer, isRepeated: boolean): void {
    if (request.url.length > LONGEST_URL) return;
    const slots = this.byUrl.get(request.url) ?? [];
    const slot = this.slotOf(request);
    slots[slot] = isRepeated || isWhole(slots[slot]) ? known : { use: known.use };
    this.byUrl.set(request.url, slots);
  }

  /** How sites have used these pictures lately, the latest first. */
  usesOf(ids: Set<string>): { use: Use; isRepeated: boolean }[] {
    const uses = new Map<string, { use: Use; isRepeated: boolean }>();
    for (const slots of this.byUrl.values()) {
      for (const known of slots) {
        if (!known || !ids.has(known.use.id)) continue;
        const key = JSON.stringify(known.use);
        if (!uses.get(key)?.isRepeated) uses.set(key, { use: known.use, isRepeated: isWhole(known) });
      }
    }
    return [...uses.values()];
  }

  private slotOf(request: DeliveryRequest): number {
    const accept = request.header('accept') ?? '';
    let slot = this.slotByAccept.get(accept);
    if (slot === undefined) {
      const { webp, avif } = parseAccept(accept);
      slot = (webp ? 1 : 0) + (avif ? 2 : 0);
      this.slotByAccept.set(accept, slot);
    }
    return slot;
  }
}
