import { checkFolder } from '@/lib/support/picturePaths';
import { FormDialog } from '../../ui/Dialog';
import { FolderField } from '../folders/FolderField';
import { describePictures } from '../wording';
import type { BatchDialogProps } from './BatchDialogProps';

export const MoveDialog = ({
  records,
  folder: open,
  onSubmit,
  onClose,
}: BatchDialogProps & { folder?: string }) => (
  <FormDialog
    title={`Move ${describePictures(records)}`}
    submitLabel="Move"
    onSubmit={async ({ folder = '' }) => onSubmit({ action: 'move', folder: checkFolder(folder.trim()) })}
    onClose={onClose}
  >
    <FolderField start={open} hint="Choose one, or type a new one. Old URLs keep working." />
  </FormDialog>
);
