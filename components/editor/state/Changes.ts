import type { ImageRecord } from '@/lib/crop';
import { recordUrl } from '../../api/pictureUrls';
import { failedWith, isUnanswered, request } from '../../api/request';

const REFETCH_TIMEOUT_MS = 5000;

export interface Change {
  method: string;
  route?: string;
  body?: object;
  timeoutMs?: number;
  /** Whether the picture looks as this change would leave it. */
  isResult(record: ImageRecord): boolean;
  onDone(record: ImageRecord): void;
  /** Called with a save that came in between. Returns `true` if it adopted that save, and the change is to be retried. */
  onOvertaken?(record: ImageRecord): boolean;
}

/** Sends a picture's changes, and finds out what became of those whose answer never came. */
export class Changes {
  /** All were made on one version, so at most one of them can go through. */
  private unanswered: Change[] = [];

  constructor(private readonly known: () => ImageRecord) {}

  get isInDoubt(): boolean {
    return this.unanswered.length > 0;
  }

  /** Calls `next` only once unanswered changes are resolved, since it builds on them. It may return nothing to send. */
  async send(next: () => Change | undefined): Promise<void> {
    if (this.isInDoubt) await this.catchUp();
    const change = next();
    const record = this.known();
    try {
      if (change) {
        const { method, route = '', body, timeoutMs } = change;
        change.onDone(
          await request(method, recordUrl(record) + route, body, { ifVersion: record.version, timeoutMs }),
        );
      }
      this.unanswered = [];
    } catch (error) {
      const current = failedWith(error, 'edit_conflict') && error.current;
      // An earlier one may have arrived after all, just ahead of this one.
      if (current && (this.recognise(current) || change?.onOvertaken?.(current))) return this.send(next);
      if (!change || !isUnanswered(error)) throw error;
      this.unanswered.push(change);
      if ((await this.catchUp().catch(() => undefined)) !== change) throw error;
    }
  }

  private async catchUp(): Promise<Change | undefined> {
    return this.recognise(
      await request('GET', recordUrl(this.known()), undefined, { timeoutMs: REFETCH_TIMEOUT_MS }),
    );
  }

  /** If one of the unanswered changes produced this record, completes that change and returns it. */
  private recognise(current: ImageRecord): Change | undefined {
    if (current.version === this.known().version) return undefined;
    const own = this.unanswered.findLast((change) => change.isResult(current));
    this.unanswered = [];
    own?.onDone(current);
    return own;
  }
}
