import { firstPicture, firstStyle } from '../image/fluid/firstPicture';
import { startFluid } from '../image/fluid/startFluid';
import { getImage } from '../image/getImage';
import { PICTURE_ATTRIBUTES, readAttributes } from './readAttributes';

const HOST_STYLE = ':host{display:block;contain:paint}:host([hidden]){display:none}';
// A framework may also import this on its server.
const Base = globalThis.HTMLElement ?? Object;

/** `<cropup-image>`: the fluid box of `<CropUpImage>`, for pages without React. */
export class CropUpElement extends Base {
  static observedAttributes = [...PICTURE_ATTRIBUTES, 'alt'];

  #root = this.attachShadow({ mode: 'open' });
  #run?: AbortController;
  #storedAlt = '';

  constructor() {
    super();
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(HOST_STYLE);
    this.#root.adoptedStyleSheets = [sheet];
    // The element's children show until there is a picture, and for good with JavaScript off.
    this.#root.append(document.createElement('slot'));
  }

  connectedCallback(): void {
    this.#run?.abort();
    const { signal } = (this.#run = new AbortController());
    // Several attributes often change at once.
    queueMicrotask(() => {
      if (!signal.aborted) this.#show(signal).catch((error: unknown) => this.#fail(error));
    });
  }

  disconnectedCallback(): void {
    this.#run?.abort();
  }

  attributeChangedCallback(name: string, before: string | null, now: string | null): void {
    if (name === 'alt') this.#describe();
    else if (this.isConnected && now !== before) this.connectedCallback();
  }

  async #show(signal: AbortSignal): Promise<void> {
    const given = readAttributes(this);
    // No time-out, since on a slow network a late picture is better than none.
    const image = await getImage(given.path, { ...given.options, timeoutMs: Infinity });
    if (signal.aborted) return;
    const fluid = { ...given, image };
    const first = firstPicture(fluid, this.clientWidth, this.clientHeight);
    const { sizes = '', srcSet = '' } = first.early ?? {};

    const img = document.createElement('img');
    img.part.add('image');
    img.loading = this.hasAttribute('priority') ? 'eager' : 'lazy';
    if (this.hasAttribute('priority')) img.fetchPriority = 'high';
    Object.assign(img.style, firstStyle(fluid, first));
    img.onload = img.onerror = (event) => this.dispatchEvent(new Event((event as Event).type));
    this.#root.replaceChildren(img);
    this.#storedAlt = image?.alt ?? '';
    this.#describe();

    if (fluid.args || !image) Object.assign(img, { sizes, srcset: srcSet, src: first.src });
    if (image) signal.onabort = startFluid(this, img, fluid, first);
  }

  #describe(): void {
    this.#root.querySelector('img')?.setAttribute('alt', this.getAttribute('alt') ?? this.#storedAlt);
  }

  #fail(error: unknown): void {
    console.error(`<cropup-image>: ${(error as Error).message}`, this);
    this.dispatchEvent(new Event('error'));
  }
}
