import { useState } from 'react';
import { editorUrl } from '../library/listQuery';
import { usePicker } from '../picker/context';
import { Button, ButtonRow } from '../ui/Button';
import { Notices } from '../ui/Notices';
import { truncated } from '../ui/text';
import { describeStatus } from './describeStatus';
import styles from './UploadPanel.module.css';
import type { Upload, UploadQueue } from './UploadQueue';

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
  const { status, progress, record, duplicate, path } = upload;
  const picker = usePicker();
  // Once its question is answered, the next row's buttons must not slide under the pointer.
  const [minHeight, setMinHeight] = useState<number>();
  return (
    <li
      data-status={status}
      style={{ minHeight }}
      onClickCapture={({ currentTarget }) => setMinHeight(currentTarget.getBoundingClientRect().height)}
    >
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
          {describeStatus(upload)}
          {(record?.private ?? upload.isPrivate) && ' · private'}
        </span>
      </div>
      {duplicate && (
        <p className={styles.reason}>
          The same file is already there:{' '}
          {/* In a new tab, since other rows of this page may still wait for a choice. */}
          <a
            href={editorUrl(duplicate.id, { q: '', filter: 'all', picker })}
            target={picker ? undefined : '_blank'}
          >
            <bdi>{duplicate.path ?? 'open it'}</bdi>
          </a>
        </p>
      )}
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
