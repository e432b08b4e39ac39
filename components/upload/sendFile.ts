import type { ImageRecord } from '@/lib/crop';
import { withBase } from '@/lib/support/basePath';
import { readAnswer, unreachable } from '../api/request';
import { describeBytes } from '../ui/text';
import type { NamedFile } from './collectFiles';

export type OnConflict = 'fail' | 'replace' | 'rename';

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
): Promise<ImageRecord> {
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
  return readAnswer(xhr.status, xhr.responseText);
}
