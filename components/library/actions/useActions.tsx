import { useState, type ReactNode } from 'react';
import type { ImageRecord } from '@/lib/crop';
import type { BatchAction, EmptiedTrash } from '@/lib/support/apiTypes';
import { recordUrl } from '../../api/pictureUrls';
import { LONG_TIMEOUT_MS, reasonOf, request } from '../../api/request';
import { useToast } from '../../ui/Toasts';
import type { ImageList, ListState } from '../ImageList';
import type { Selection } from '../selection/Selection';
import { pictures } from '../wording';
import { describeOutcome } from './describeOutcome';
import { FailuresDialog, type Failures } from './FailuresDialog';
import { MoveDialog } from './MoveDialog';
import { PublishDialog } from './PublishDialog';
import { TagsDialog } from './TagsDialog';
import { EmptyTrashDialog, EraseDialog, RestoreAsDialog } from './trashDialogs';
import { useBatches } from './useBatches';

export type Actions = ReturnType<typeof useActions>;

type ActionWithoutDialog = 'private' | 'public' | 'accept' | 'acceptWarnings' | 'trash' | 'restore';
type Question = 'move' | 'tags' | 'publish' | 'erase' | 'emptyTrash';

/** All that can be done to pictures from the library, with the dialogs that ask first and report afterwards. */
export function useActions(list: ImageList, selection: Selection, onSettled: () => void) {
  const toast = useToast();
  const { progress, send } = useBatches(list, selection);
  const [question, setQuestion] = useState<ReactNode>();
  const [failures, setFailures] = useState<Failures>();
  const report = (error: unknown) => toast({ text: reasonOf(error), isError: true });

  function onClose() {
    setQuestion(undefined);
    onSettled();
  }

  /** `undone` is the list from before the pictures went to the trash. */
  async function perform(batch: BatchAction, records: ImageRecord[], undone?: ListState) {
    const before = list.snapshot();
    const { done, refusals } = await send(batch, records);
    if (undone) list.putBack(done, undone);
    if (done.length > 0) {
      const werePrivate = new Set(records.filter((record) => record.private).map(({ id }) => id));
      const published = done.filter(({ id }) => werePrivate.has(id));
      const undos: Partial<Record<BatchAction['action'], () => void>> = {
        trash: () => void perform({ action: 'restore' }, done, before).catch(report),
        ...(published.length > 0 && {
          public: () => void perform({ action: 'private' }, published).catch(report),
        }),
      };
      toast({ text: describeOutcome(batch, done), undo: undos[batch.action] });
    }
    const [first] = refusals;
    const needsPath = batch.action === 'restore' && records.length === 1 && first?.code === 'path_taken';
    if (needsPath && first.record.source === undefined) {
      const onSubmit = (path?: string) => restoreAs(first.record, path, undone);
      setQuestion(<RestoreAsDialog record={first.record} onSubmit={onSubmit} onClose={onClose} />);
    } else if (first) {
      const items = refusals.map(({ record: { id, path }, message }) => ({ id, path, message }));
      setFailures({ total: records.length, items });
    }
    onSettled();
  }

  async function restoreAs(record: ImageRecord, path?: string, undone?: ListState) {
    const restored = await request<ImageRecord>('POST', `${recordUrl(record)}/restore`, { path });
    if (undone) list.putBack([restored], undone);
    else list.apply([{ id: record.id, record: restored }]);
    toast({ text: describeOutcome({ action: 'restore' }, [restored]) });
  }

  async function emptyTrash() {
    const { erased, kept } = await request<EmptiedTrash>('DELETE', '/api/trash', undefined, {
      timeoutMs: LONG_TIMEOUT_MS,
    });
    await list.refresh();
    const paths = new Map(list.pictures().map(({ id, path }) => [id, path]));
    const items = kept.map(({ id, error }) => ({ id, path: paths.get(id), message: error.message }));
    if (erased > 0) toast({ text: `Erased ${pictures(erased)}.` });
    if (kept.length > 0) setFailures({ total: erased + kept.length, items });
  }

  function ask(about: Question, records: ImageRecord[] = []) {
    const props = { records, onClose, onSubmit: (batch: BatchAction) => perform(batch, records) };
    const dialogs = {
      move: <MoveDialog {...props} folder={list.snapshot().query.folder} />,
      tags: <TagsDialog {...props} />,
      publish: <PublishDialog {...props} records={records.filter((record) => record.private)} />,
      erase: <EraseDialog {...props} />,
      emptyTrash: <EmptyTrashDialog onSubmit={emptyTrash} onClose={onClose} />,
    };
    setQuestion(dialogs[about]);
  }

  function closeFailures() {
    setFailures(undefined);
    onSettled();
  }

  return {
    progress,
    ask,
    run: (action: ActionWithoutDialog, records: ImageRecord[]) =>
      void perform({ action }, records).catch(report),
    dialog: question ?? (failures && <FailuresDialog {...failures} onClose={closeFailures} />),
  };
}
