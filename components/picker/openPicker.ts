import { queryString } from '../../lib/crop/url';
import { PICKED, type PickedImage, type PickedMessage } from './message';

export interface PickOptions {
  /** The CropUp server, with its sub-path if it has one. */
  baseUrl?: string;
  /** The path of a picture to open at once, such as the one that a field already holds. */
  src?: string;
  /** Closes the window, and rejects with the signal's reason. */
  signal?: AbortSignal;
}

const SIZE = { width: 1280, height: 860 };
const POLL_MS = 200;

function pickerUrl({ baseUrl = '', src }: PickOptions): URL {
  const query = queryString({ picker: location.origin, src: src || undefined });
  const address = `${baseUrl.replace(/\/$/, '')}/pick?${query}`;
  if (!/^(https?:\/\/[^/?#]|\/)/i.test(address) || /[?#]/.test(baseUrl))
    throw new TypeError(`baseUrl must be a URL such as https://images.example.com, not "${baseUrl}".`);
  return new URL(address, location.href);
}

/** The CMS's side of the picker. Its entries differ in where they take `baseUrl` from. */
export function openPicker(options: PickOptions): Promise<PickedImage | null> {
  return new Promise((resolve, reject) => {
    const { signal } = options;
    signal?.throwIfAborted();
    const url = pickerUrl(options);
    const picker = open(url, '_blank', `popup,width=${SIZE.width},height=${SIZE.height}`);
    if (!picker)
      throw new Error('The browser blocked the CropUp window. Call pickImage straight from a click.');

    function finish(settle: () => void) {
      clearInterval(watching);
      removeEventListener('message', onMessage);
      signal?.removeEventListener('abort', onAbort);
      picker?.close();
      settle();
    }
    function onMessage({ source: sender, origin, data }: MessageEvent<PickedMessage | null>) {
      if (sender === picker && origin === url.origin && data?.type === PICKED)
        finish(() => resolve(data.image));
    }
    const onAbort = () => finish(() => reject(signal?.reason));

    // No event tells that a window of another origin has closed.
    const watching = setInterval(() => picker.closed && finish(() => resolve(null)), POLL_MS);
    addEventListener('message', onMessage);
    signal?.addEventListener('abort', onAbort);
  });
}
