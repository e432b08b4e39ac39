import { canAsk } from '../image/getImage';
import type { CropUpRecord } from '../image/knownPicture';
import { orNoRecord } from '../image/orNoRecord';
import { ask } from '../image/records/ask';
import { hasFiles } from '../image/site';
import { ClientImage } from './ClientImage';
import { framingOf } from './framing';
import { sourceOf } from './source';
import type { Framing, ImageProps } from './types';

/** `null` if CropUp has no such picture, and `undefined` if that is not known. */
async function findFraming(props: ImageProps): Promise<Framing | null | undefined> {
  const source = sourceOf(props);
  const { path, baseUrl } = source;
  if (path === undefined || source.imported || !canAsk(baseUrl)) return undefined;
  const isLean = props.placeholder !== 'blur' || props.blurDataURL !== undefined;
  const asking = ask({ src: path, baseUrl, isLean }).then(
    (found) => (found as CropUpRecord | undefined) ?? null,
  );
  const record = await orNoRecord(path, asking);
  // It is for `cropup build` to say that a picture is missing or hidden.
  if (!record) return hasFiles({ baseUrl }) ? undefined : record;
  const size = framingOf(record, props, source).size;
  return framingOf(record, props, sourceOf(props, { size }));
}

/** `<Image>` in a server component. It finds the record, of which the browser gets only a few values. */
export async function ServerImage(props: ImageProps) {
  return <ClientImage {...props} framing={await findFraming(props)} />;
}
