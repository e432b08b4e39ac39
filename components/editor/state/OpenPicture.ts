import type { ImageRecord } from '@/lib/crop';
import { defaultFill } from '@/lib/crop/keepWhole';
import { withoutRoot } from '@/lib/crop/pathKey';
import { turnedTo } from '@/lib/crop/turn';
import type { Fill } from '@/lib/crop/types';
import type { HistoryEntry } from '@/lib/support/apiTypes';
import { recordUrl } from '../../api/pictureUrls';
import { failedWith, isUnanswered, reasonOf, request } from '../../api/request';
import { Changes, type Change } from './Changes';
import { changedParts, draftOf, isOnlySuggested, ontoFile, patchFor, rebase, type Draft } from './draft';
import { DraftStore, hasChanges, type Task } from './DraftStore';

type Winner = 'mine' | 'theirs';

const SAVE_TIMEOUT_MS = 10_000;

const accessOf = ({ path, private: isPrivate, maxAge }: Draft) => ({ path, private: isPrivate, maxAge });

/** Every request that changes the picture in the editor. None of them drops the draft. */
export class OpenPicture extends DraftStore {
  private picking?: Promise<void>;
  /** Resumes a save that is waiting for a conflict to be settled. */
  private onDecided?: (winner?: Winner) => void;
  private readonly changes = new Changes(() => this.state.record);

  postponeConflict = () => {
    this.update({ conflict: undefined });
    this.decide();
  };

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

  /**
   * A review confirms the focus and area even if they are as suggested, and accepts the warnings. At a conflict it
   * waits for the editor's choice, so that whatever was to follow the save still does.
   */
  save = async ({ isReview = false } = {}): Promise<boolean> => {
    if (await this.run('saving', (record) => this.saving(record, isReview))) return true;
    if (!this.state.conflict) return false;
    const winner = await new Promise((resolve) => (this.onDecided = resolve));
    return winner === 'mine' && this.save({ isReview });
  };

  private saving(record: ImageRecord, isReview: boolean): Change | undefined {
    const { timeline, keepsMarks = false } = this.state;
    const sent = timeline.present;
    const patch = patchFor(record, sent, (isReview || keepsMarks) && !record.reviewed);
    if (Object.keys(patch).length === 0 && !(isReview && record.hasWarnings)) return undefined;
    return {
      method: 'PATCH',
      body: { ...patch, ...(isReview && { acceptWarnings: true }) },
      timeoutMs: SAVE_TIMEOUT_MS,
      isResult: (after) => changedParts({ ...sent, path: withoutRoot(sent.path) }, after).length === 0,
      onDone: (after) => this.adopt(after, sent),
      // A suggestion that arrived late is no conflict: a person's marks replace it.
      onOvertaken: (current) => {
        if (!isOnlySuggested(record, current) || !patch.focus) return false;
        this.update({ record: current });
        return true;
      },
    };
  }

  replaceFile = (file: File) =>
    this.run('replacing', (before) => ({
      method: 'PUT',
      route: '/original',
      body: file,
      isResult: ({ bytes, version }) => bytes === file.size && version === before.version + 1,
      onDone: (after) => {
        const carry = ontoFile(before, after);
        this.update({ timeline: this.state.timeline.map(carry) });
        this.adopt(after, carry(before));
      },
    }));

  /** The draft becomes an undo step. Restoring leaves the path and the access as they are, and so does this. */
  restore = (entry: HistoryEntry) =>
    this.run('restoring', (before) => ({
      method: 'POST',
      route: `/history/${entry.version}/restore`,
      timeoutMs: SAVE_TIMEOUT_MS,
      isResult: (after) => changedParts(after, { ...after, ...entry, ...accessOf(after) }).length === 0,
      onDone: (record) => {
        this.update({
          record,
          timeline: this.state.timeline.map(ontoFile(before, record)),
          keepsMarks: false,
        });
        this.change({ ...draftOf(record), ...accessOf(this.state.timeline.present) });
      },
    }));

  suggest = () =>
    this.run('suggesting', (before) => {
      // This route takes no If-Match. Someone else's save is not adopted here, so that the next save conflicts.
      const isResult = (after: ImageRecord) => isOnlySuggested(before, after);
      const onDone = (after: ImageRecord) => {
        if (isResult(after) || after.version === before.version) this.adopt(after);
        else this.update({ record: { ...before, suggestion: turnedTo(after, before.rotation).suggestion } });
      };
      return {
        method: 'POST',
        route: `/suggest?rotation=${this.state.timeline.present.rotation}`,
        isResult,
        onDone,
      };
    });

  /** Joins both people's changes. Where they clash, `winner` decides; the editor's own stay one undo away. */
  settleConflict(winner: Winner): void {
    const { record, conflict, timeline } = this.state;
    if (!conflict) return;
    this.adopt(conflict);
    if (winner === 'theirs') this.change(rebase(conflict, record, timeline.present));
    else if (!this.onDecided) void this.save();
    this.decide(winner);
  }

  private decide(winner?: Winner): void {
    this.onDecided?.(winner);
    this.onDecided = undefined;
  }

  /** Runs one task at a time, and tells whether it succeeded. */
  private async run(task: Task, next: (record: ImageRecord) => Change | undefined): Promise<boolean> {
    if (this.state.task) return false;
    this.update({ task, error: undefined });
    try {
      await this.picking;
      await this.changes.send(() => next(this.state.record));
      return true;
    } catch (error) {
      this.explain(error, task);
      return false;
    } finally {
      this.update({ task: undefined, isInDoubt: this.changes.isInDoubt });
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
    this.showError(
      `${reasonOf(error)}${task === 'saving' && isUnanswered(error) ? ' Your changes are still here.' : ''}`,
    );
  }
}
