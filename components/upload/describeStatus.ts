import type { Upload } from './UploadQueue';

const STATUS_TEXT: Record<Upload['status'], string> = {
  waiting: 'Waiting',
  sending: 'Processing…',
  taken: 'Path taken',
  failed: 'Failed',
  skipped: 'Skipped',
  done: 'Uploaded',
};

export const describeStatus = ({ status, progress }: Upload): string =>
  status === 'sending' && progress < 1 ? `${Math.floor(progress * 100)}%` : STATUS_TEXT[status];
