import type { ImageRecord } from '@/lib/crop';
import type { BatchAction } from '@/lib/support/apiTypes';
import { describeFolder, describePictures } from '../wording';

/** What has become of the pictures for which an action succeeded. */
export function describeOutcome(batch: BatchAction, records: ImageRecord[]): string {
  const subject = `${describePictures(records)} ${records.length === 1 ? 'is' : 'are'}`;
  switch (batch.action) {
    case 'move':
      return `${subject} now ${batch.folder ? 'in' : 'at'} ${describeFolder(batch.folder)}.`;
    case 'tag':
      return `${subject} tagged ${batch.tags.join(', ')}.`;
    case 'untag':
      return `${subject} no longer tagged ${batch.tags.join(', ')}.`;
    case 'private':
    case 'public':
      return `${subject} ${batch.action}.`;
    case 'accept':
      return `${subject} reviewed.`;
    case 'acceptWarnings':
      return `The warnings of ${describePictures(records)} are accepted.`;
    case 'trash':
      return `${subject} in the trash.`;
    case 'restore':
      return `${subject} back in the library.`;
    case 'erase':
      return `${subject} erased.`;
  }
}
