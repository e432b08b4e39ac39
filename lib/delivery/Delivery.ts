import type { ImageInfo } from '../crop';
import { idInSrc } from '../crop/pathKey';
import type { ImageName } from '../library/RecordCache';
import { toPublicRecord } from '../library/records';
import type { StoredImage } from '../library/types';
import type { MountedLibrary } from '../sources/types';
import { findCurrent, noPictureAt } from '../sources/findCurrent';
import type { TypedBytes } from '../store/disk/seal';
import { answerHeaders } from '../urls/answerHeaders';
import type { NativeUrl } from '../urls/nativeUrl';
import { Parameters } from '../urls/Parameters';
import {
  FALLBACK_MAX_AGE,
  NEVER_SHARED,
  jsonAnswer,
  validators,
  type Answer,
  type DeliveryRequest,
} from './answers';
import { parseAccept } from './chooseFormat';
import { completeVariant } from './completeVariant';
import { cacheControl, type Admission, type Gate } from './Gate';
import { forFallback, parseQuery, parseVariant, type Variant } from './parseQuery';
import { PictureFinder } from './PictureFinder';
import { makePlan } from './plan';
import { watermarkPath } from './planEffects';
import { planRendition, type Use } from './planRendition';
import { RememberedAnswers } from './RememberedAnswers';
import { isRepeat, type Renderer, type WantedRendition } from './Renderer';
import { stagesOf, type Caching } from './stages';
import { tagHeaders } from './tagHeaders';

const pathIn = (name: ImageName) => ('src' in name ? name.src : undefined);

/** Request → record → plan → cache → render → answer. */
export class Delivery {
  readonly remembered: RememberedAnswers;
  private readonly finder: PictureFinder;

  constructor(
    private readonly library: MountedLibrary,
    private readonly gate: Gate,
    private readonly renderer: Renderer,
    private readonly siteChangedAt: Date,
  ) {
    this.finder = new PictureFinder(library, gate);
    this.remembered = new RememberedAnswers(library.records, gate, renderer);
  }

  async picture(request: DeliveryRequest, native: NativeUrl): Promise<Answer> {
    const { query, otherSrc } = native;
    const { changeCount } = this.library.records;
    const askedPaths = [query.get('src') ?? undefined, otherSrc];
    const isSecondChoice =
      otherSrc !== undefined && (await this.finder.chooseSrc(request, query, otherSrc)) !== query.get('src');
    if (isSecondChoice) query.set('src', otherSrc);
    const asked = parseQuery(query, native);
    const { name, variant, revision, fallback } = asked;
    const admission = await this.gate.admit(request, query, variant, native.signature);
    const entry = await this.finder.find(request, admission, asked);
    if (!entry) return this.fallback(request, admission, name, variant, fallback);

    const { record } = entry;
    // A watermark can change while this record stays the same, so nothing may rely on the record alone.
    const standsAlone = !watermarkPath(variant, this.library.settings.site);
    const complete = await completeVariant(this.library, entry.file, variant, () =>
      this.gate.countRender(request, admission),
    );
    const caching: Caching = {
      ...this.freshness(entry, revision, standsAlone),
      control: (maxAge) => cacheControl(admission, maxAge, record.private),
      tags: tagHeaders(record.id, [...askedPaths, watermarkPath(variant, this.library.settings.site)]),
    };
    const use = { id: record.id, variant, accepted: parseAccept(request.header('accept')) };
    const wanted = this.renditionFor(request, entry, complete, caching, admission, use);
    for (const stage of wanted.final ? [wanted, wanted.final] : [wanted]) {
      Object.assign(stage.validators.headers, answerHeaders(native));
      // The browser's copy may be of the first choice, which has since gone and was newer.
      if (isSecondChoice) stage.validators.modifiedAt = undefined;
    }
    const { answer, sent, kind } = await this.renderer.answer(request, wanted);
    const expires = admission.signature?.expires;
    // A signature with an expiry opens a private picture to whoever has the URL.
    if (standsAlone && !admission.isPersonal && (!record.private || expires)) {
      const { key, validators, final } = sent;
      const onlyAtChange = isSecondChoice || idInSrc(pathIn(name) ?? '') ? changeCount : undefined;
      this.remembered.set(
        request,
        { key, validators, final, entry, use, onlyAtChange, expires },
        isRepeat(request, kind),
      );
    }
    return answer;
  }

  /** The public PDF that a bare old URL names, if the site serves those as files. */
  async document(request: DeliveryRequest, native: NativeUrl) {
    const { otherSrc, isBare, signature } = native;
    const { servesDocuments, maxAge } = this.library.settings.delivery;
    const given = native.query.get('src') ?? '';
    if (!servesDocuments || !isBare || !/\.pdf$/i.test(given)) return undefined;
    const query = new URLSearchParams(native.query);
    if (otherSrc !== undefined) query.set('src', await this.finder.chooseSrc(request, query, otherSrc));
    const admission = await this.gate.admitFile(request, query, signature);
    const entry = await this.finder.find(request, admission, parseQuery(query));
    if (entry?.file.format !== 'pdf' || entry.record.private) return undefined;
    const { record, file } = entry;
    const known = validators(file.checksum.slice(0, 32), {
      cacheControl: cacheControl(admission, record.maxAge ?? maxAge),
      negotiated: false,
      tags: tagHeaders(record.id, [given, otherSrc]),
    });
    return { record, file, known };
  }

  /** For an editor, who has been identified already. */
  async preview(request: DeliveryRequest, image: StoredImage, query: URLSearchParams): Promise<Answer> {
    const variant = await completeVariant(this.library, image.file, parseVariant(new Parameters(query)));
    const wanted = this.renditionFor(request, image, variant, { maxAge: 0, control: () => NEVER_SHARED });
    return (await this.renderer.answer(request, wanted)).answer;
  }

  /** For an editor to keep. It is not cached, since a site asks for other formats. */
  async file(image: StoredImage, asked: Variant): Promise<TypedBytes> {
    const variant = await completeVariant(this.library, image.file, asked);
    const planned = planRendition(this.library, image, variant, {});
    return (await this.renderer.queued(() => this.renderer.render(planned))).rendition;
  }

  async info(request: DeliveryRequest, query: URLSearchParams): Promise<Answer> {
    const asked = parseQuery(query);
    const { name, variant } = asked;
    const admission = await this.gate.admitInfo(request, query);
    const entry = await this.finder.find(request, admission, asked);
    if (!entry) throw await noPictureAt(this.library, name);
    const { record, file } = entry;
    const complete = await completeVariant(this.library, file, variant, () =>
      this.gate.countRender(request, admission),
    );
    const { plan, output } = makePlan(file, record, complete, { webp: true }, this.library.settings);
    const info: ImageInfo = { ...toPublicRecord(record), crop: plan.window, output };
    return jsonAnswer(200, info, {
      'Cache-Control': record.private || admission.isPersonal ? NEVER_SHARED : 'no-cache',
      ...tagHeaders(record.id, [pathIn(name)]),
    });
  }

  private freshness({ record, modifiedAt }: StoredImage, revision: string | undefined, standsAlone: boolean) {
    const usual = this.library.settings.delivery.maxAge;
    if (!standsAlone) return { maxAge: Math.min(usual, record.maxAge ?? usual) };
    return {
      maxAge: revision === record.revision ? ('immutable' as const) : (record.maxAge ?? usual),
      modifiedAt: Math.max(modifiedAt.getTime(), this.siteChangedAt.getTime()),
    };
  }

  private async fallback(
    request: DeliveryRequest,
    admission: Admission,
    name: ImageName,
    variant: Variant,
    named?: string,
  ) {
    const src = named ?? this.library.settings.delivery.fallback;
    const entry = src ? await findCurrent(this.library, { src }) : undefined;
    if (!entry || entry.record.private) throw await noPictureAt(this.library, name);
    const plain = await completeVariant(this.library, entry.file, forFallback(variant));
    const caching: Caching = {
      maxAge: FALLBACK_MAX_AGE,
      control: (maxAge) => cacheControl(admission, maxAge),
      tags: tagHeaders(entry.record.id, [pathIn(name), src]),
    };
    const wanted = this.renditionFor(request, entry, plain, caching, admission);
    return (await this.renderer.answer(request, wanted)).answer;
  }

  private renditionFor(
    request: DeliveryRequest,
    image: StoredImage,
    variant: Variant,
    caching: Caching,
    admission?: Admission,
    use?: Use,
  ): WantedRendition {
    const accepted = parseAccept(request.header('accept'));
    const planned = planRendition(this.library, image, variant, accepted, use);
    return {
      ...stagesOf(planned, image.record.path, caching),
      beforeRender: async () => admission && this.gate.countRender(request, admission),
      render: () => this.renderer.render(planned),
    };
  }
}
