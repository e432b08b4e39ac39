import { Button } from '../ui/Button';
import { useWindowEvent } from '../ui/hooks';
import { useStore } from '../ui/Store';
import { muted } from '../ui/text';
import styles from './UploadPanel.module.css';
import { isPending, type Upload, type UploadQueue } from './UploadQueue';
import { PathChoices, UploadRow } from './UploadRow';

/** What needs a person comes first, so a folder of thousands can be cut short. */
const ORDER: Upload['status'][] = ['taken', 'failed', 'sending', 'waiting', 'done', 'skipped'];
const MOST_ROWS = 200;

export function UploadPanel({ queue }: { queue: UploadQueue }) {
  const uploads = useStore(queue);
  const having = (status: Upload['status']) => uploads.filter((upload) => upload.status === status);
  const pending = uploads.filter(isPending);
  const taken = having('taken');
  const failed = having('failed');
  const noticeCount = ({ record }: Upload) => record?.notices.length ?? 0;
  const rows = ORDER.flatMap((status) => having(status).sort((a, b) => noticeCount(b) - noticeCount(a)));
  useWindowEvent('beforeunload', (event) => queue.isBusy() && event.preventDefault());
  if (uploads.length === 0) return null;

  return (
    <section className={styles.panel} aria-label="Uploads">
      <header>
        <p role="status">
          {having('done').length} of {uploads.length} uploaded
          {failed.length > 0 && `, ${failed.length} failed`}
        </p>
        {pending.length > 0 ? (
          <Button small onClick={() => queue.skip(pending)}>
            Cancel the rest
          </Button>
        ) : (
          <Button small variant="quiet" icon="close" label="Close uploads" onClick={queue.clearFinished} />
        )}
      </header>
      {taken.length > 1 && (
        <div className={styles.forAll} role="group" aria-label="For all taken paths">
          <p>{taken.length} paths are taken. For all of them:</p>
          <PathChoices queue={queue} uploads={taken} />
        </div>
      )}
      <ul tabIndex={0} aria-label="Files">
        {rows.slice(0, MOST_ROWS).map((upload) => (
          <UploadRow key={upload.id} queue={queue} upload={upload} />
        ))}
        {uploads.length > MOST_ROWS && <li className={muted}>and {uploads.length - MOST_ROWS} more</li>}
      </ul>
    </section>
  );
}
