import type { ImageRecord } from '@/lib/crop';
import { asRotation, turnedTo } from '@/lib/crop/turn';
import { Store } from '../../ui/Store';
import { changedParts, draftOf, rebase, type Draft } from './draft';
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
  /** A change was sent and not answered, so the server may have something other than `record`. */
  isInDoubt?: boolean;
  /** The editor has chosen to keep marks that were made for another file, which the next save confirms. */
  keepsMarks?: boolean;
}

export const hasChanges = ({ record, timeline, isInDoubt = false, keepsMarks = false }: EditorState) =>
  isInDoubt || keepsMarks || changedParts(record, timeline.present).length > 0;

/** The editor's state, and the changes to it that need no server. */
export class DraftStore extends Store<EditorState> {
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
  turn = (degrees: number) => {
    const draft = this.state.timeline.present;
    this.change(turnedTo(draft, asRotation(draft.rotation + degrees)));
  };
  discard = () => {
    this.change(draftOf(this.state.record));
    this.update({ isInDoubt: false, keepsMarks: false });
  };
  showError = (error?: string) => this.update({ error });
  keepMarks = () => this.update({ keepsMarks: true });

  /** Moves the draft and its undo steps on to a newer record, keeping what they changed since `base`. */
  protected adopt(record: ImageRecord, base: Draft = this.state.record): void {
    const timeline = this.state.timeline.map((draft) => rebase(draft, base, record));
    const keepsMarks = this.state.keepsMarks && !record.reviewed && record.bytes === this.state.record.bytes;
    this.update({ record, timeline, keepsMarks, conflict: undefined });
  }

  protected update(changes: Partial<EditorState>): void {
    this.set({ ...this.state, ...changes });
  }
}
