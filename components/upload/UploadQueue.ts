import type { ImageRecord } from '@/lib/crop';
import { ApiError, reasonOf } from '../api/request';
import { Store } from '../ui/Store';
import type { NamedFile } from './collectFiles';
import { sendFile, sizeProblem, type OnConflict, type Duplicate } from './sendFile';

export interface Upload extends NamedFile {
  id: number;
  status: 'waiting' | 'sending' | 'taken' | 'failed' | 'skipped' | 'done';
  onConflict: OnConflict;
  isPrivate: boolean;
  /** The share of the file that has been sent. */
  progress: number;
  error?: string;
  canRetry?: boolean;
  record?: ImageRecord;
  duplicate?: Duplicate;
  /** Its position among the files, in the order in which they first finished. */
  finishOrder?: number;
}

const AT_ONCE = 3;

export const isPending = ({ status }: Upload) => status === 'waiting' || status === 'sending';

/** Whether the failure is temporary, and not caused by the file. */
const isTemporary = (error: unknown) =>
  error instanceof ApiError && ([0, 401, 408, 429].includes(error.status) || error.status >= 500);

export class UploadQueue extends Store<Upload[]> {
  private readonly running = new Map<number, AbortController>();
  private lastId = 0;
  private finishedCount = 0;

  constructor(
    private readonly maxBytes: number,
    private readonly onUploaded: (record: ImageRecord, upload: Upload) => void,
  ) {
    super([]);
  }

  add = (files: NamedFile[], isPrivate: boolean): Upload[] => {
    const added = files.map((named): Upload => {
      const error = sizeProblem(named.file, this.maxBytes);
      return {
        ...named,
        id: ++this.lastId,
        status: error ? 'failed' : 'waiting',
        onConflict: 'fail',
        isPrivate,
        progress: 0,
        error,
        finishOrder: error ? ++this.finishedCount : undefined,
      };
    });
    this.set([...this.state, ...added]);
    this.startWaiting();
    return added;
  };

  /** Sends files again, after a failure or with a choice for a path that is taken. */
  resend(uploads: Upload[], onConflict: OnConflict): void {
    this.update(uploads, { status: 'waiting', progress: 0, error: undefined, onConflict });
    this.startWaiting();
  }

  skip(uploads: Upload[]): void {
    this.update(uploads, { status: 'skipped' });
    for (const { id } of uploads) this.running.get(id)?.abort();
  }

  isBusy = (): boolean => this.state.some(isPending);

  clearFinished = (): void => this.set(this.state.filter(isPending));

  private update(uploads: Upload[], change: Partial<Upload>): void {
    const ids = new Set(uploads.map(({ id }) => id));
    this.set(this.state.map((upload) => (ids.has(upload.id) ? { ...upload, ...change } : upload)));
  }

  private startWaiting(): void {
    const waiting = this.state.filter(({ status }) => status === 'waiting');
    for (const upload of waiting.slice(0, AT_ONCE - this.running.size)) void this.send(upload);
  }

  private async send(upload: Upload): Promise<void> {
    const controller = new AbortController();
    const update = (change: Partial<Upload>) => controller.signal.aborted || this.update([upload], change);
    const finish = (change: Partial<Upload>) =>
      update({ ...change, finishOrder: upload.finishOrder ?? ++this.finishedCount });
    this.running.set(upload.id, controller);
    update({ status: 'sending' });
    try {
      const { record, duplicate } = await sendFile(
        upload,
        (progress) => update({ progress }),
        controller.signal,
      );
      finish({ status: record ? 'done' : 'taken', record, duplicate });
      if (record) this.onUploaded(record, upload);
    } catch (error) {
      finish({ status: 'failed', error: reasonOf(error), canRetry: isTemporary(error) });
    }
    this.running.delete(upload.id);
    this.startWaiting();
  }
}
