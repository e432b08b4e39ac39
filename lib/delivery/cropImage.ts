import { readFile } from 'node:fs/promises';
import {
  cropUpUrl,
  type CropArgs,
  type CropConfig,
  type Edits,
  type Rect,
  type Rotation,
  type Size,
  type UrlOptions,
} from '../crop';
import { describeFile } from '../library/fileDescription';
import { rotationSchema } from '../library/schemas';
import { withDecodeErrors, inspect } from '../render/decoders/inspect';
import { findTrim } from '../render/effects/findTrim';
import { bufferReader } from '../render/levels/bufferReader';
import { MemoryLease } from '../render/memory/MemoryLease';
import { renderPlan } from '../render/renderPlan';
import { environmentSchema, type Environment } from '../settings/environment';
import { editsSchema } from '../settings/geometry';
import { parseSiteConfig, type SiteAlias } from '../settings/siteConfig';
import { CropUpError } from '../support/errors';
import { describeIssues } from '../support/validation';
import { splitUrl } from '../urls/nativeUrl';
import { Parameters } from '../urls/Parameters';
import { fitToFile } from './fitToFile';
import { parseVariant } from './parseQuery';
import { makePlan } from './plan';
import { watermarkPath } from './planEffects';

export interface CropImageOptions
  extends
    Partial<Edits>,
    Pick<UrlOptions, 'format' | 'quality' | 'dpr' | 'background' | 'page' | 'rect' | 'effects'> {
  /** As on a record: the marks are on the turned picture. */
  rotation?: Rotation;
  /** Aliases, reference size and fonts, as in cropup.config.json. */
  config?: Partial<Omit<CropConfig, 'aliases'>> & {
    aliases?: readonly SiteAlias[];
    fonts?: Record<string, string>;
  };
  /** Files or buffers that stand for the library: `effects.watermark` names one by its key. */
  pictures?: Record<string, string | Uint8Array>;
  /** In place of the credit and the copyright that the file has. `false` leaves them out. */
  credits?: boolean | { credit: string; copyright: string };
}

export interface CroppedImage extends Size {
  data: Buffer;
  contentType: string;
  /** The part of the original that is shown, in its pixels. */
  crop: Rect;
}

const turnedEditsSchema = editsSchema.extend({ rotation: rotationSchema.optional() });

/** Crops one file or buffer as the server would, with no database. It reads no settings; the default limits hold. */
export async function cropImage(
  input: string | Uint8Array,
  args: string | CropArgs,
  options: CropImageOptions = {},
): Promise<CroppedImage> {
  const edits = turnedEditsSchema.safeParse(options);
  if (!edits.success) throw new CropUpError('invalid_parameter', describeIssues(edits.error));
  const site = parseSiteConfig(Buffer.from(JSON.stringify(options.config ?? {})), 'config');
  // By way of a URL, so that options are checked exactly as the server checks them.
  const variant = parseVariant(new Parameters(splitUrl(cropUpUrl('', args, options))[1]));

  const defaults = environmentSchema.parse({});
  const original = await openFile(input, defaults);
  const markPath = watermarkPath(variant, site);
  const markFile = Object.entries(options.pictures ?? {}).find(([path]) => path === markPath)?.[1];
  const mark = markFile === undefined ? undefined : await openFile(markFile, defaults);
  // No cache is keyed by this plan, so the watermark needs no checksum.
  const overlay = mark && { ...mark.facts, id: '', checksum: '' };
  const fitted = await fitToFile(variant, original.facts, site, (page) =>
    withDecodeErrors(original.facts.format, () =>
      MemoryLease.run((lease) => findTrim(original.open(lease), page, lease)),
    ),
  );
  const { credits = true } = options;
  const description = credits === true ? original.description : credits || {};
  const { plan, output } = makePlan(
    original.facts,
    { ...edits.data, ...description },
    { ...fitted, overlay },
    {},
    {
      site: credits ? site : { ...site, omitsCredits: true },
      delivery: { formats: [], quality: defaults.CROPUP_QUALITY },
      limits: { side: defaults.CROPUP_MAX_SIDE, outputPixels: defaults.CROPUP_MAX_OUTPUT_PIXELS },
    },
  );
  const rendition = await withDecodeErrors(original.facts.format, () =>
    MemoryLease.run((lease) =>
      renderPlan({ reader: original.open(lease), overlay: mark?.open(lease), plan, lease }),
    ),
  );
  return { data: rendition.bytes, contentType: rendition.contentType, crop: plan.window, ...output };
}

async function openFile(input: string | Uint8Array, defaults: Environment) {
  const bytes =
    typeof input === 'string'
      ? await readFile(input)
      : Buffer.from(input.buffer, input.byteOffset, input.byteLength);
  const inspected = await inspect(bytes, {
    frames: defaults.CROPUP_MAX_FRAMES,
    originalPixels: defaults.CROPUP_MAX_SOURCE_MEGAPIXELS * 1e6,
  });
  const { facts, description } = describeFile(bytes, inspected);
  return {
    facts,
    description,
    open: (lease: MemoryLease) => bufferReader(bytes, facts, lease),
  };
}
