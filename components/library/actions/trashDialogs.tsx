import type { ImageRecord } from '@/lib/crop';
import type { ImageCount } from '@/lib/support/apiTypes';
import { useAnswer } from '../../api/useItems';
import { FormDialog } from '../../ui/Dialog';
import { Field } from '../../ui/Field';
import { describeCount, describePictures } from '../wording';
import type { BatchDialogProps } from './BatchDialogProps';

export const EraseDialog = ({ records, onSubmit, onClose }: BatchDialogProps) => (
  <FormDialog
    title={`Erase ${describePictures(records)}?`}
    submitLabel="Erase for good"
    isDestructive
    onSubmit={() => onSubmit({ action: 'erase' })}
    onClose={onClose}
  >
    <p>The files and the history are erased too. This cannot be undone.</p>
  </FormDialog>
);

export function EmptyTrashDialog(props: { onSubmit(): Promise<void>; onClose(): void }) {
  const { answer } = useAnswer<ImageCount>('/api/count?filter=trash');
  return (
    <FormDialog title="Empty the trash?" submitLabel="Erase for good" isDestructive {...props}>
      <p>
        This erases all that is in the trash, with its files and history, whichever folder or search is open.
        It cannot be undone.
      </p>
      <p>
        In the trash: <strong>{answer ? describeCount(answer) : '…'}</strong>
      </p>
    </FormDialog>
  );
}

interface RestoreAsProps {
  record: ImageRecord;
  onSubmit(path?: string): Promise<void>;
  onClose(): void;
}

export const RestoreAsDialog = ({ record, onSubmit, onClose }: RestoreAsProps) => (
  <FormDialog
    title="Restore under another path"
    submitLabel="Restore"
    onSubmit={({ path }) => onSubmit(path)}
    onClose={onClose}
  >
    <Field
      label="Path"
      hint="Another picture has taken its old path."
      name="path"
      defaultValue={record.path}
      required
    />
  </FormDialog>
);
