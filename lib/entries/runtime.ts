import type { CropUpRecord } from '../../components/image/knownPicture';
import type { RunningServer } from '../http/server/serve';

// Nothing below opens a database, or even loads its driver, until it is called.
export { webHandler } from '../http/nextHandlers';
export { cropImage } from '../delivery/cropImage';
export { registerGenerator } from '../delivery/generate/registry';
export { layOutText } from '../render/lettering/layOutText';

export async function startServer(variables: Record<string, string> = {}): Promise<RunningServer> {
  const [{ readSettings }, { serve }] = await Promise.all([
    import('../settings/readSettings'),
    import('../http/server/serve'),
  ]);
  // eslint-disable-next-line no-restricted-properties -- only handed on to `readSettings`
  return serve(readSettings({ ...process.env, ...variables }));
}

export async function getImage(
  src: string,
  options?: { allowPrivate?: boolean },
): Promise<CropUpRecord | undefined> {
  return (await import('./localImage')).localImage(src, options);
}
