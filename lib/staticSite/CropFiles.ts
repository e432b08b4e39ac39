import { CROPS_FOLDER, infoFileOf } from '../crop/fileUrl';
import { savedName } from '../delivery/savedName';
import { parseQuery, forFallback, type Variant } from '../delivery/parseQuery';
import type { Accepted } from '../delivery/chooseFormat';
import { isGzip } from '../render/decoders/sniff';
import { HeldLevels } from '../render/levels/HeldLevels';
import { isAnimated } from '../render/types';
import type { OpenPicture, Renditions } from '../repository/Renditions';
import type { RepositoryPicture } from '../repository/RepositoryPictures';
import type { Settings } from '../settings/readSettings';
import type { DiskCache } from '../store/disk/DiskCache';
import type { TypedBytes } from '../store/disk/seal';
import { sha256 } from '../support/crypto';
import { searchForm } from '../support/picturePaths';
import { SingleFlight } from '../support/SingleFlight';
import { planImg } from './planImg';
import type { Site } from './Site';
import { decodeLeniently } from './SiteAddress';
import type { ImgWant, MadeFile, MadeImg, UrlWant } from './wants';

export interface CropParts {
  site: Site;
  settings: Settings;
  cache: DiskCache;
  renditions: Renditions;
  widths: number[];
}

/** A chart or a logo can be far smaller as a PNG. Within this many bytes a file, it does not matter. */
const SLACK_BYTES = 2048;
const LONGEST_STEM = 40;

/** The names that a build gives its files, and so the only ones that it removes. */
export const isCropFile = (name: string): boolean =>
  /^[^/]+\/([a-z0-9-]+\.[0-9a-f]{12}\.\w+|args_[^/]+\/.+|info\/.+\.json)$/s.test(name);

type Rendered = TypedBytes & Omit<MadeFile, 'name' | 'bytes'>;

const totalOf = (files: TypedBytes[]) => files.reduce((sum, { bytes }) => sum + bytes.length, 0);

/** Writes the files of one picture into the site. It decodes the picture once, and only if the cache lacks a file. */
export class CropFiles {
  /** The bytes of each file, by its name. */
  readonly written = new Map<string, number>();
  encoded = 0;
  private levels?: Promise<HeldLevels>;
  private readonly rendering = new SingleFlight<TypedBytes>();

  constructor(
    private readonly picture: RepositoryPicture,
    private readonly parts: CropParts,
  ) {}

  async forUrl({ query, accepted, file, src }: UrlWant, { isFallback = false } = {}): Promise<MadeFile> {
    const { variant } = parseQuery(new URLSearchParams(query));
    const rendered = await this.render(isFallback ? forFallback(variant) : variant, accepted);
    if (file && !isFallback) await this.writeInfo(src);
    return this.write(rendered, file);
  }

  async forImg(want: ImgWant): Promise<MadeImg> {
    const { picture } = this;
    const planned = planImg(picture, want, this.parts.settings, this.parts.widths);
    const { variants, objectPosition } = planned;
    const facts = { alt: picture.record.alt, objectPosition };
    const drawing = planned.hasOwnShape && (await this.asDrawing());
    if (drawing)
      return { ...facts, size: planned.sizeGiven(drawing), src: await this.write(drawing), candidates: [] };

    const format = isAnimated(picture.file) ? 'webp' : 'avif';
    const forSource = want.hasSrcset || planned.hasOwnFormat ? [] : variants;
    // The slowest go first, so that no core is left with one at the end.
    const all = (list: Variant[]) =>
      Promise.all(list.toReversed().map((variant) => this.render(variant, {})));
    const [newer, usual] = await Promise.all([
      all(forSource.map((each) => ({ ...each, format }))),
      all(variants),
    ]);
    const writeAll = (files: Rendered[]) => Promise.all(files.toReversed().map((file) => this.write(file)));
    const candidates = await writeAll(usual);
    const isWorthIt = newer.length > 0 && totalOf(newer) <= totalOf(usual) + SLACK_BYTES * newer.length;
    return {
      ...facts,
      size: planned.sizeGiven(candidates.at(-1)!),
      src: candidates[planned.srcIndex]!,
      candidates: want.hasSrcset ? [] : candidates,
      source: isWorthIt ? { type: `image/${format}`, candidates: await writeAll(newer) } : undefined,
    };
  }

  /** An SVG that is not cropped is sharpest as it is. */
  private async asDrawing(): Promise<Rendered | undefined> {
    const { format, rotation, width, height } = this.picture.record;
    const bytes = format === 'svg' && !rotation ? await this.picture.read() : undefined;
    return bytes && !isGzip(bytes) ? { contentType: 'image/svg', bytes, width, height } : undefined;
  }

  private readonly open: OpenPicture = async (lease) => {
    this.levels ??= this.picture.read().then((bytes) => new HeldLevels(bytes, this.picture.file));
    return (await this.levels).readerFor(lease);
  };

  private async render(variant: Variant, accepted: Accepted): Promise<Rendered> {
    const { renditions, cache } = this.parts;
    const planned = await renditions.plan(this.picture, variant, accepted);
    const rendition = await this.rendering.run(planned.key, async () => {
      const kept = await cache.read(planned.key);
      if (kept) return kept;
      const made = await renditions.render(planned, this.open);
      await cache.write(planned.key, made, { isDear: true });
      this.encoded++;
      return made;
    });
    return { ...rendition, ...planned.output };
  }

  private async write({ bytes, contentType, width, height }: Rendered, at?: string): Promise<MadeFile> {
    const [stem = '', extension] = savedName(this.picture.record.path, contentType).split(/\.(?=\w+$)/);
    const plain =
      searchForm(stem)
        .match(/[a-z0-9]+/g)
        ?.join('-')
        .slice(0, LONGEST_STEM) ?? 'picture';
    const name =
      at ?? `${CROPS_FOLDER}/${plain}-${width}x${height}.${sha256(bytes).slice(0, 12)}.${extension}`;
    await this.put(name, bytes, !at);
    return { name, width, height, bytes: bytes.length };
  }

  /** For a component that runs in the browser, and has no record. */
  private async writeInfo(src: string): Promise<void> {
    const name = decodeLeniently(infoFileOf(src));
    if (this.written.has(name)) return;
    this.written.set(name, 0);
    const record = await this.parts.renditions.recordOf(this.picture);
    await this.put(name, Buffer.from(JSON.stringify(record)), false);
  }

  private async put(name: string, bytes: Buffer, isNamedByContent: boolean): Promise<void> {
    this.written.set(name, bytes.length);
    await this.parts.site.put(name, bytes, { isNamedByContent });
  }
}
