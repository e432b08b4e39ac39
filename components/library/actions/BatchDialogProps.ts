import type { ImageRecord } from '@/lib/crop';
import type { BatchAction } from '@/lib/support/apiTypes';

export interface BatchDialogProps {
  records: ImageRecord[];
  onSubmit(batch: BatchAction): Promise<void>;
  onClose(): void;
}
