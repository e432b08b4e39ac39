import { randomUUID } from 'node:crypto';
import { clientNamer } from '../access/caller';
import type { ImageInfo } from '../crop';
import {
  FALLBACK_MAX_AGE,
  NEVER_SHARED,
  isNotModified,
  jsonAnswer,
  notModifiedAnswer,
  pictureHeaders,
  validators,
  type Answer,
  type DeliveryRequest,
} from '../delivery/answers';
import { parseAccept } from '../delivery/chooseFormat';
import { Gate, cacheControl, type Admission } from '../delivery/Gate';
import { forFallback, parseQuery, type ImageQuery } from '../delivery/parseQuery';
import type { RenditionCache } from '../delivery/RenditionCache';
import type { Settings } from '../settings/readSettings';
import { CropUpError, isCropUpError, quote } from '../support/errors';
import { log } from '../support/log';
import type { Renditions } from './Renditions';
import type { RepositoryPicture, RepositoryPictures } from './RepositoryPictures';

interface Parts {
  settings: Settings;
  pictures: RepositoryPictures;
  renditions: Renditions;
  cache: RenditionCache;
}

/** Answers for the pictures of a repository. Nothing is left to do once it has answered. */
export class RepositoryDelivery {
  private readonly gate: Gate;

  /** `version` is the site's, which its pages give as `v` where they have no record. */
  constructor(
    private readonly parts: Parts,
    private readonly version?: string,
  ) {
    // With no key of its own it accepts no signature.
    const { signingKeys, trustedProxies } = parts.settings.access;
    const [first = randomUUID(), ...older] = signingKeys;
    const identify = async () => undefined;
    this.gate = new Gate(
      { signingKeys: [first, ...older], identify, clientOf: clientNamer(trustedProxies) },
      parts.settings,
    );
  }

  async picture(request: DeliveryRequest, query: URLSearchParams): Promise<Answer> {
    const { settings, renditions, cache } = this.parts;
    const asked = parseQuery(query);
    const admission = await this.gate.admit(request, query, asked.variant);
    const own = await this.find(asked, admission);
    const picture = own ?? (await renditions.findPublic(asked.fallback ?? settings.delivery.fallback));
    if (!picture) throw notFound(asked);

    const variant = own ? asked.variant : forFallback(asked.variant);
    const planned = await renditions.plan(picture, variant, parseAccept(request.header('accept')));
    const { path, maxAge, private: isPrivate } = picture.record;
    const isPinned = this.isCurrent(asked, picture) && !planned.watermark;
    const age = !own ? FALLBACK_MAX_AGE : isPinned ? 'immutable' : (maxAge ?? settings.delivery.maxAge);
    const known = validators(planned.etag, {
      ...{ path, negotiated: planned.negotiated, stage: planned.isRefinable ? 'final' : undefined },
      cacheControl: cacheControl(admission, age, isPrivate),
    });
    if (isNotModified(request, known)) return notModifiedAnswer(known);

    const startedAt = performance.now();
    const { rendition, from } = await cache.get(planned.key, async () => {
      await this.gate.countRender(request, admission);
      return renditions.render(planned);
    });
    // A function may be frozen as soon as it has answered.
    await cache.flush();
    const isHit = from !== 'render';
    const timing = isHit ? `cache;desc=${from}` : `render;dur=${(performance.now() - startedAt).toFixed(1)}`;
    return { status: 200, headers: pictureHeaders(known, rendition, isHit, timing), body: rendition.bytes };
  }

  async info(request: DeliveryRequest, query: URLSearchParams): Promise<Answer> {
    const { renditions } = this.parts;
    const asked = parseQuery(query);
    const admission = await this.gate.admitInfo(request, query);
    const picture = await this.find(asked, admission);
    if (!picture) throw notFound(asked);
    const { plan, output } = await renditions.plan(picture, asked.variant, { webp: true });
    const info: ImageInfo = { ...(await renditions.recordOf(picture)), crop: plan.window, output };
    const shared = this.isCurrent(asked, picture) ? cacheControl(admission, 'immutable') : 'no-cache';
    return jsonAnswer(200, info, { 'Cache-Control': info.private ? NEVER_SHARED : shared });
  }

  private isCurrent({ revision }: ImageQuery, { record }: RepositoryPicture): boolean {
    return revision !== undefined && [record.revision, this.version].includes(revision);
  }

  /** To a caller who may not see it, a private picture is exactly as missing as one that does not exist. */
  private async find({ name, remoteUrl }: ImageQuery, admission: Admission) {
    if (remoteUrl)
      throw new CropUpError(
        'remote_not_allowed',
        'The picture is remote. This route has only those of its folder.',
      );
    const picture =
      'src' in name ? await this.parts.pictures.find(name.src).catch(unlessNoPicture) : undefined;
    if (!picture || picture.isTrashed) return undefined;
    if (picture.isUnframed)
      log.warn(
        'Some pictures are not in the file of edits, and are cropped round their centre. Run "cropup edit".',
      );
    return picture.record.private && !(await this.gate.maySeePrivate(admission)) ? undefined : picture;
  }
}

function unlessNoPicture(error: unknown): undefined {
  if (!isCropUpError(error, 'unsupported_format') && !isCropUpError(error, 'empty_file')) throw error;
}

const notFound = ({ name }: ImageQuery) =>
  new CropUpError(
    'not_found',
    'src' in name
      ? `There is no picture ${quote(name.src)}.`
      : 'A folder’s pictures have no ids. Write src=<path>.',
  );
