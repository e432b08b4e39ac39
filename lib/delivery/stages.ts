import { validators } from './answers';
import type { PlannedRendition } from './planRendition';
import type { Stage } from './Renderer';

/** About as long as an idle server needs for the final. */
const DRAFT_MAX_AGE = 10;

export interface Caching {
  maxAge: number | 'immutable';
  control(maxAge: Caching['maxAge']): string;
  modifiedAt?: number;
  /** From `tagHeaders`. */
  tags?: Record<string, string>;
}

/** A planned rendition with its headers, and those of its final. */
export function stagesOf(
  { key, etag, negotiated, isRefinable, final }: PlannedRendition,
  path: string,
  { maxAge, control, modifiedAt, tags }: Caching,
): Stage {
  const lasting = {
    cacheControl: control(maxAge),
    negotiated,
    modifiedAt,
    path,
    tags,
    stage: isRefinable ? ('final' as const) : undefined,
  };
  if (!final) return { key, validators: validators(etag, lasting) };
  return {
    key,
    validators: validators(etag, {
      ...lasting,
      stage: 'draft',
      cacheControl: control(maxAge === 'immutable' ? DRAFT_MAX_AGE : Math.min(maxAge, DRAFT_MAX_AGE)),
      // So that a cache which revalidates by date gets the final too.
      modifiedAt: modifiedAt && modifiedAt - 1000,
    }),
    final: { key: final.key, validators: validators(final.etag, lasting), use: final.use },
  };
}
