import { editorUrl } from '../library/listQuery';
import { usePicker } from '../picker/context';
import { Button, ButtonRow } from '../ui/Button';
import { Notices } from '../ui/Notices';
import { truncated } from '../ui/text';
import styles from './UploadPanel.module.css';
import type { Upload, UploadQueue } from './UploadQueue';

const STATUS_TEXT: Record<Upload['status'], string> = {
  waiting: 'Waiting',
  sending: 'Processing…',
  taken: 'Path taken',
  failed: 'Failed',
  skipped: 'Skipped',
  done: 'Uploaded',
};

export const PathChoices = ({ queue, uploads }: { queue: UploadQueue; uploads: Upload[] }) => (
  <ButtonRow>
    <Button small onClick={() => queue.resend(uploads, 'replace')}>
      Replace
    </Button>
    <Button small onClick={() => queue.resend(uploads, 'rename')}>
      Keep both
    </Button>
    <Button small onClick={() => queue.skip(uploads)}>
      Skip
    </Button>
  </ButtonRow>
);

export function UploadRow({ queue, upload }: { queue: UploadQueue; upload: Upload }) {
  const { status, progress, record, path } = upload;
  const picker = usePicker();
  return (
    <li data-status={status}>
      <div className={styles.line}>
        {record ? (
          <a
            className={truncated}
            href={editorUrl(record.id, { q: '', filter: picker ? 'all' : 'unreviewed', picker })}
            target={queue.isBusy() && !picker ? '_blank' : undefined}
          >
            {record.path}
          </a>
        ) : (
          <span className={truncated} title={path}>
            {path}
          </span>
        )}
        <span className={styles.status}>
          {status === 'sending' && progress < 1 ? `${Math.floor(progress * 100)}%` : STATUS_TEXT[status]}
          {(record?.private ?? upload.isPrivate) && ' · private'}
        </span>
      </div>
      {record && <Notices notices={record.notices} />}
      {status === 'sending' && <progress value={progress} aria-label={`Uploading ${path}`} />}
      {status === 'taken' && <PathChoices queue={queue} uploads={[upload]} />}
      {status === 'failed' && <p className={styles.reason}>{upload.error}</p>}
      {status === 'failed' && upload.canRetry && (
        <ButtonRow>
          <Button small onClick={() => queue.resend([upload], upload.onConflict)}>
            Try again
          </Button>
        </ButtonRow>
      )}
    </li>
  );
}
