import { FormDialog } from '../../ui/Dialog';
import { describePictures } from '../wording';
import type { BatchDialogProps } from './BatchDialogProps';

/** `records` are the private ones of the selection. */
export const PublishDialog = ({ records, onSubmit, onClose }: BatchDialogProps) => (
  <FormDialog
    title={`Publish ${describePictures(records)}?`}
    submitLabel="Make public"
    onSubmit={() => onSubmit({ action: 'public' })}
    onClose={onClose}
  >
    <p>What is private now can then be seen by anyone, and browsers and CDNs may keep their copies.</p>
  </FormDialog>
);
