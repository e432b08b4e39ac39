import type { ImageRecord } from '@/lib/crop';
import type { ErrorBody } from '@/lib/support/apiTypes';
import { withBase } from '@/lib/support/basePath';
import { recordUrl } from '../api/pictureUrls';
import { failedWith, readAnswer, request, unreachable } from '../api/request';
import { describeBytes } from '../ui/text';
import type { NamedFile } from './collectFiles';

export type OnConflict = 'fail' | 'replace' | 'rename';

/** An existing picture with the same bytes as the upload. Its path may be unknown. */
export type Duplicate = Pick<ImageRecord, 'id'> & { path?: string };

/** With no record, the path is taken. */
interface Outcome {
  record?: ImageRecord;
  duplicate?: Duplicate;
}

/** Spares a long upload that the server would refuse. */
export const sizeProblem = ({ size }: File, limit: number): string | undefined =>
  size > limit
    ? `The file has ${describeBytes(size)}, which is over the limit of ${describeBytes(limit)}.`
    : undefined;

/** With XMLHttpRequest, because fetch does not tell how much has been sent. */
export async function sendFile(
  { file, path, onConflict, isPrivate }: NamedFile & { onConflict: OnConflict; isPrivate: boolean },
  onProgress: (share: number) => void,
  signal: AbortSignal,
): Promise<Outcome> {
  const form = new FormData();
  form.set('path', path);
  form.set('onConflict', onConflict);
  // Never false, which would publish a private picture that is replaced.
  if (isPrivate) form.set('private', 'true');
  form.set('file', file);

  const xhr = new XMLHttpRequest();
  await new Promise((resolve) => {
    xhr.upload.onprogress = ({ loaded, total }) => onProgress(total ? loaded / total : 0);
    xhr.onloadend = resolve;
    signal.addEventListener('abort', () => xhr.abort());
    xhr.open('POST', withBase('/api/images'));
    xhr.send(form);
  });
  if (xhr.status === 0) throw unreachable();
  return readOutcome(xhr);
}

async function readOutcome(xhr: XMLHttpRequest): Promise<Outcome> {
  try {
    const record = readAnswer<ImageRecord>(xhr.status, xhr.responseText);
    const [id] = xhr.getResponseHeader('X-Duplicate-Of')?.split(',') ?? [];
    if (!id) return { record };
    // The upload has succeeded even if the duplicate's path cannot be fetched.
    return { record, duplicate: await request<Duplicate>('GET', recordUrl({ id })).catch(() => ({ id })) };
  } catch (error) {
    if (!failedWith(error, 'path_taken')) throw error;
    const { isSameFile } = (JSON.parse(xhr.responseText) as ErrorBody).error;
    return { duplicate: isSameFile ? error.current : undefined };
  }
}
