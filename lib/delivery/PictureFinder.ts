import type { Caller } from '../access/caller';
import { findAlias } from '../crop/alias';
import type { CachedImage } from '../library/RecordCache';
import { checkUrl, isAllowedHost, remoteUrlOf } from '../sources/origin/hosts';
import { findMended } from '../library/getImage';
import { findCurrent } from '../sources/findCurrent';
import { findRemotePicture } from '../sources/origin/remotePictures';
import type { MountedLibrary } from '../sources/types';
import type { Admission, Gate } from './Gate';
import { checkSide, shrinksToLimits } from './outputLimits';
import type { ImageQuery, Variant } from './parseQuery';
import { watermarkPath } from './planEffects';

/** From what a request names to a picture of the library, which a remote one becomes once it is fetched. */
export class PictureFinder {
  constructor(
    private readonly library: MountedLibrary,
    private readonly gate: Gate,
  ) {}

  /** To a caller who may not see it, a private picture is exactly as missing as one that does not exist. */
  async find(
    caller: Caller,
    admission: Admission,
    { name, remoteUrl, variant }: ImageQuery,
  ): Promise<CachedImage | undefined> {
    const beforeFetch = async () => {
      this.checkVariant(variant);
      await this.gate.countRender(caller, admission);
    };
    if (remoteUrl) {
      checkUrl(remoteUrl, this.library.settings.remote.hosts);
      this.checkVariant(variant);
    }
    const entry = await (remoteUrl
      ? findRemotePicture(this.library, remoteUrl, beforeFetch)
      : findCurrent(this.library, name, beforeFetch));
    return entry?.record.private && !(await this.gate.maySeePrivate(admission)) ? undefined : entry;
  }

  /** Which of the two pictures that an old URL may name is meant. One that the caller may not see plays no part. */
  async chooseSrc(caller: Caller, query: URLSearchParams, otherSrc: string): Promise<string> {
    const { settings, sources } = this.library;
    const src = query.get('src') ?? '';
    const remoteUrl = remoteUrlOf(src);
    if (remoteUrl && isAllowedHost(remoteUrl, settings.remote.hosts)) return src;

    const isElsewhere = (path: string) => (sources.locate(path)?.source.kind ?? 'folder') !== 'folder';
    const privatePaths: string[] = [];
    // A mounted site root may have both /logo.jpg and /media/logo.jpg.
    const isFullPathFirst =
      otherSrc.length > src.length && sources.locate(otherSrc)?.source.kind === 'folder';
    for (const path of isFullPathFirst ? [otherSrc, src] : [src, otherSrc]) {
      // The caller has not been admitted yet, so no other server is asked, and what is wrong with a file is not told.
      const finding = (isElsewhere(path) ? findMended : findCurrent)(this.library, { src: path });
      const entry = await finding.catch(() => 'unusable' as const);
      if (entry === 'unusable') return path;
      const record = entry?.record.missing ? undefined : entry?.record;
      if (record && !record.private) return path;
      if (record) privatePaths.push(path);
    }
    for (const path of privatePaths) if (await this.gate.maySeePrivateAt(caller, query, path)) return path;
    const unseen = [src, otherSrc].find(isElsewhere);
    if (unseen) return unseen;
    // A host that is not allowed is an error, where a missing path gets the fallback.
    return remoteUrl && query.has('fallback') ? otherSrc : src;
  }

  /** A request that is refused whatever the picture is must not reach an origin either. */
  private checkVariant(variant: Variant): void {
    const { args, dpr = 1, stretch } = variant;
    const { site, limits } = this.library.settings;
    if (args.alias) findAlias(site.aliases, args.alias);
    const fillsBox = stretch || (args.zoom && args.mode !== 'max');
    if (fillsBox && !shrinksToLimits(variant))
      checkSide(Math.max(args.width ?? 0, args.height ?? 0), dpr, limits);
  }
}

/**
 * Adds the picture that the variant's watermark names. A private one counts as missing whoever asks, because
 * the result is as public as the picture beneath it.
 */
export async function findWatermark(library: MountedLibrary, variant: Variant): Promise<Variant> {
  const src = watermarkPath(variant, library.settings.site);
  const entry = src ? await findCurrent(library, { src }) : undefined;
  if (!entry || entry.record.private) return variant;
  return { ...variant, overlay: { ...entry.file, rotation: entry.record.rotation || undefined } };
}
