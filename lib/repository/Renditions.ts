import type { PublicRecord, Size } from '../crop';
import type { Accepted } from '../delivery/chooseFormat';
import { fitToFile } from '../delivery/fitToFile';
import type { Variant } from '../delivery/parseQuery';
import { watermarkPath } from '../delivery/planEffects';
import { planRendition, type PlannedRendition } from '../delivery/planRendition';
import { toPublicRecord } from '../library/records';
import type { PixelReader } from '../render/cropStill';
import { withDecodeErrors } from '../render/decoders/inspect';
import { hasFileForm } from '../render/effects/fileForm';
import { findTrim } from '../render/effects/findTrim';
import { renderFinal } from '../render/final/renderFinal';
import { bufferReader } from '../render/levels/bufferReader';
import { smallestLevel } from '../render/levels/levelSizes';
import { MemoryLease } from '../render/memory/MemoryLease';
import { makePlaceholder, turnPlaceholder } from '../render/placeholder';
import type { Priority, RenderQueue } from '../render/RenderQueue';
import type { FinalFormat } from '../render/types';
import type { TypedBytes } from '../store/disk/seal';
import { keptJson } from './keptJson';
import type { RepositoryParts, RepositoryPicture, RepositoryPictures } from './RepositoryPictures';

/** A rendition whose first bytes are its last. */
export interface PlannedFinal extends Omit<PlannedRendition, 'final' | 'file'> {
  picture: RepositoryPicture;
  watermark?: RepositoryPicture;
  /** The encoder of finals that takes the place of the plan's. */
  finalFormat?: FinalFormat;
}

export type OpenPicture = (lease: MemoryLease) => Promise<PixelReader>;

interface Options extends RepositoryParts {
  queue: RenderQueue;
  /** A visitor's render has a time limit. */
  priority: Priority;
  /** Whether a picture in an automatic format is to take the slower encoders. */
  isRefined(output: Size): boolean;
}

const openOnce =
  (picture: RepositoryPicture): OpenPicture =>
  async (lease) =>
    bufferReader(await picture.read(), picture.file, lease);

/** Plans and renders the pictures of a repository, with the server's planner and renderer. */
export class Renditions {
  constructor(
    private readonly pictures: RepositoryPictures,
    private readonly options: Options,
  ) {}

  async plan(picture: RepositoryPicture, asked: Variant, accepted: Accepted): Promise<PlannedFinal> {
    const { settings, cache, isRefined } = this.options;
    const { file, record } = picture;
    const watermark = await this.findPublic(watermarkPath(asked, settings.site));
    const overlay = watermark && { ...watermark.file, rotation: watermark.record.rotation || undefined };
    const variant = await fitToFile({ ...asked, overlay }, file, settings.site, (page) =>
      keptJson(cache, ['trim', file.checksum, page], () =>
        this.withPixels(picture, (reader, lease) => findTrim(reader, page, lease)),
      ),
    );
    const context = { settings, finals: { canMake: isRefined } };
    const use = { id: record.id, variant, accepted };
    const { final, ...planned } = planRendition(context, picture, variant, accepted, use);
    const isAvif = planned.plan.format === 'avif' && !hasFileForm(planned.plan);
    const { key, etag } = final ?? planned;
    return { ...planned, key, etag, picture, watermark, finalFormat: isAvif ? 'avif' : final?.format };
  }

  /** `open` is for whoever renders many crops of the picture. */
  render({ picture, watermark, plan, finalFormat }: PlannedFinal, open?: OpenPicture): Promise<TypedBytes> {
    const { settings, priority } = this.options;
    const timeoutMs = priority === 'visitor' ? settings.limits.renderMs : undefined;
    const render = async (reader: PixelReader, lease: MemoryLease) => {
      const overlay = watermark && (await openOnce(watermark)(lease));
      return renderFinal({ reader, overlay, plan, lease, timeoutMs }, finalFormat);
    };
    return this.withPixels(picture, render, open);
  }

  async recordOf(picture: RepositoryPicture): Promise<PublicRecord> {
    const { file, record } = picture;
    const placeholder = await keptJson(this.options.cache, ['placeholder', file.checksum], () =>
      this.withPixels(picture, async (reader) =>
        makePlaceholder(await reader.openLevel(1, smallestLevel(file))),
      ),
    );
    const { rotation } = record;
    return toPublicRecord({
      ...record,
      placeholder: rotation ? await turnPlaceholder(placeholder, rotation) : placeholder,
    });
  }

  async findPublic(src?: string): Promise<RepositoryPicture | undefined> {
    const picture = src ? await this.pictures.find(src) : undefined;
    return picture?.record.private || picture?.isTrashed ? undefined : picture;
  }

  withPixels<Result>(
    picture: RepositoryPicture,
    work: (reader: PixelReader, lease: MemoryLease) => Promise<Result>,
    open = openOnce(picture),
  ): Promise<Result> {
    const { queue, priority, workspace } = this.options;
    return queue.run(priority, () =>
      withDecodeErrors(picture.file.format, () =>
        MemoryLease.run(async (lease) => work(await open(lease), lease), workspace),
      ),
    );
  }
}
