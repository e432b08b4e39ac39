import { useState } from 'react';
import type { ImageRecord } from '@/lib/crop';
import { recordUrl } from '../api/pictureUrls';
import { failedWith, reasonOf, request } from '../api/request';
import { FormDialog } from '../ui/Dialog';
import { Field } from '../ui/Field';
import { useToast } from '../ui/Toasts';
import type { ImageList } from './ImageList';

export type TrashActions = Record<'discard' | 'restore' | 'erase', (record: ImageRecord) => void>;

/** Moving pictures to the trash and out of it, with the dialog that this may need. */
export function useTrash(list: ImageList) {
  const toast = useToast();
  const [asking, setAsking] = useState<{ about: 'path' | 'erasing'; record: ImageRecord; index?: number }>();
  const close = () => setAsking(undefined);
  const report = (error: unknown) => toast({ text: reasonOf(error), isError: true });

  async function discard(record: ImageRecord) {
    const index = list.snapshot().items.indexOf(record);
    await request('DELETE', recordUrl(record));
    list.remove(record.id);
    toast({ text: `${record.path} is in the trash.`, undo: () => restoreOrAsk(record, index) });
  }

  async function restore(record: ImageRecord, path?: string, index?: number) {
    const restored = await request<ImageRecord>('POST', `${recordUrl(record)}/restore`, { path });
    if (list.snapshot().query.filter === 'trash') list.remove(record.id);
    else list.put(restored, index);
    toast({ text: `${restored.path} is back in the library.` });
  }

  const restoreOrAsk = (record: ImageRecord, index?: number) =>
    restore(record, undefined, index).catch((error: unknown) =>
      failedWith(error, 'path_taken') && record.source === undefined
        ? setAsking({ about: 'path', record, index })
        : report(error),
    );

  const actions: TrashActions = {
    discard: (record) => discard(record).catch(report),
    restore: restoreOrAsk,
    erase: (record) => setAsking({ about: 'erasing', record }),
  };
  if (!asking) return { actions };

  const { about, record, index } = asking;
  const erase = () => request('DELETE', `/api/trash/${record.id}`).then(() => list.remove(record.id));
  const dialog =
    about === 'path' ? (
      <FormDialog
        title="Restore under another path"
        submitLabel="Restore"
        onSubmit={({ path }) => restore(record, path, index)}
        onClose={close}
      >
        <Field
          label="Path"
          hint="Another picture has taken its old path."
          name="path"
          defaultValue={record.path}
          required
        />
      </FormDialog>
    ) : (
      <FormDialog
        title={`Erase ${record.path}?`}
        submitLabel="Erase for good"
        isDestructive
        onSubmit={erase}
        onClose={close}
      >
        <p>Its files and its history are erased too. This cannot be undone.</p>
      </FormDialog>
    );
  return { actions, dialog };
}
