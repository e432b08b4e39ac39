import type { ImageRecord } from '@/lib/crop';
import { defaultFill } from '@/lib/crop/keepWhole';
import type { Fill } from '@/lib/crop/types';
import { recordUrl } from '../../api/pictureUrls';
import { failedWith, reasonOf, request } from '../../api/request';
import { Store } from '../../ui/Store';
import { changedParts, draftOf, patchFor, rebase, type Draft } from './draft';
import { Timeline } from './Timeline';

export type Task = 'saving' | 'replacing' | 'restoring' | 'suggesting';

export interface EditorState {
  /** The picture as last heard from the server. */
  record: ImageRecord;
  timeline: Timeline<Draft>;
  task?: Task;
  error?: string;
  /** What someone else has saved since `record`, while the editor decides what to do about it. */
  conflict?: ImageRecord;
}

export const hasChanges = ({ record, timeline }: EditorState) =>
  changedParts(record, timeline.present).length > 0;

/** One picture in the editor: its draft, and every request that changes it. None of them drops the draft. */
export class OpenPicture extends Store<EditorState> {
  private picking?: Promise<void>;

  constructor(record: ImageRecord) {
    super({ record, timeline: new Timeline(draftOf(record)) });
  }

  change = (changes: Partial<Draft>, gesture?: unknown): void => {
    const { timeline } = this.state;
    const draft = { ...timeline.present, ...changes };
    if (changedParts(timeline.present, draft).length > 0)
      this.update({ timeline: timeline.change(draft, gesture) });
  };

  cancel = (gesture: unknown) => this.update({ timeline: this.state.timeline.cancel(gesture) });
  undo = () => this.update({ timeline: this.state.timeline.undo() });
  redo = () => this.update({ timeline: this.state.timeline.redo() });
  discard = () => this.change(draftOf(this.state.record));
  showError = (error?: string) => this.update({ error });
  postponeConflict = () => this.update({ conflict: undefined });

  /** Switches "Never cut this" on at once, and then picks the fill, unless one has been chosen. It is one undo step. */
  keepWhole = async (): Promise<void> => {
    const { record, timeline } = this.state;
    const gesture = Symbol('keep whole');
    const before = timeline.present.fill;
    this.change({ keepWhole: true }, gesture);
    if (before !== defaultFill(record.hasAlpha) || record.keepWhole) return;
    this.picking = request<{ fill: Fill }>('GET', `${recordUrl(record)}/fill`).then(
      ({ fill }) => {
        const draft = this.state.timeline.present;
        if (draft.keepWhole && draft.fill === before) this.change({ fill }, gesture);
      },
      (error: unknown) => this.showError(`No fill could be picked, so choose one. ${reasonOf(error)}`),
    );
    await this.picking;
  };

  /** A review confirms the focus and area even if they are as suggested. */
  save = ({ isReview = false } = {}) =>
    this.run('saving', async (record) => {
      await this.picking;
      const sent = this.state.timeline.present;
      const patch = patchFor(record, sent, isReview && !record.reviewed);
      if (Object.keys(patch).length > 0) this.adopt(await this.send('PATCH', '', patch), sent);
    });

  replaceFile = (file: File) =>
    this.run('replacing', async () => this.adopt(await this.send('PUT', '/original', file)));

  /** The draft becomes an undo step. Restoring leaves the path and the access as they are, and so does this. */
  restore = (version: number) =>
    this.run('restoring', async () => {
      const record = await this.send('POST', `/history/${version}/restore`);
      const { focus, area, overrides, keepWhole, fill, alt } = record;
      this.update({ record });
      this.change({ focus, area, overrides, keepWhole, fill, alt });
    });

  suggest = () =>
    this.run('suggesting', async (before) => {
      const after = await this.send('POST', '/suggest');
      // This route takes no If-Match. A save by someone else must still be met as a conflict, not slip in here.
      const isOwnSave =
        !after.reviewed &&
        changedParts(before, after).every((part) => ['framing', 'keepWhole', 'fill'].includes(part));
      if (isOwnSave || after.version === before.version) this.adopt(after);
      else this.update({ record: { ...before, suggestion: after.suggestion } });
    });

  /** Joins both people's changes. Where they clash, `winner` decides; the editor's own stay one undo away. */
  settleConflict(winner: 'mine' | 'theirs'): void {
    const { record, conflict, timeline } = this.state;
    if (!conflict) return;
    this.adopt(conflict);
    if (winner === 'mine') void this.save();
    else this.change(rebase(conflict, record, timeline.present));
  }

  /** Moves the draft and its undo steps on to a newer record, keeping what they changed since `base`. */
  private adopt(record: ImageRecord, base: Draft = this.state.record): void {
    const timeline = this.state.timeline.map((draft) => rebase(draft, base, record));
    this.update({ record, timeline, conflict: undefined });
  }

  private send(method: string, route: string, body?: object): Promise<ImageRecord> {
    const { record } = this.state;
    return request(method, recordUrl(record) + route, body, { ifVersion: record.version });
  }

  /** Runs one task at a time, and tells whether it succeeded. */
  private async run(task: Task, work: (record: ImageRecord) => Promise<void>): Promise<boolean> {
    if (this.state.task) return false;
    this.update({ task, error: undefined });
    try {
      await work(this.state.record);
      return true;
    } catch (error) {
      this.explain(error, task);
      return false;
    } finally {
      this.update({ task: undefined });
    }
  }

  private explain(error: unknown, task: Task): void {
    const theirs = failedWith(error, 'edit_conflict') && error.current;
    if (theirs && hasChanges(this.state)) return this.update({ conflict: theirs });
    if (theirs) {
      this.adopt(theirs);
      return this.showError(
        'Someone else has just saved this picture. You now see their version. Check it and try again.',
      );
    }
    if (task === 'saving' && failedWith(error, 'not_found')) {
      return this.showError(
        'Someone has moved this picture to the trash. Restore it in another tab, then save again.',
      );
    }
    this.showError(reasonOf(error));
  }

  private update(changes: Partial<EditorState>): void {
    this.set({ ...this.state, ...changes });
  }
}
