import { useState, type CSSProperties } from 'react';
import { Button } from '../ui/Button';
import { Field } from '../ui/Field';
import { useWindowEvent } from '../ui/hooks';
import { useStore } from '../ui/Store';
import { muted } from '../ui/text';
import styles from './UploadPanel.module.css';
import { isPending, type Upload, type UploadQueue } from './UploadQueue';
import { PathChoices, UploadRow } from './UploadRow';

const MOST_ROWS = 200;
/** This many rows are visible without scrolling. */
const FEW_ROWS = 4;

const needsAttention = ({ status, duplicate, record }: Upload) =>
  status === 'taken' ||
  status === 'failed' ||
  (status === 'done' && Boolean(duplicate || record?.notices.length));

/** Rows are in the order in which their uploads first finished, so that no link or button moves later. */
const inFinishOrder = (uploads: Upload[]) =>
  uploads.toSorted(
    (a, b) => (a.finishOrder ?? Number.MAX_SAFE_INTEGER) - (b.finishOrder ?? Number.MAX_SAFE_INTEGER),
  );

export function UploadPanel({ queue, onClose }: { queue: UploadQueue; onClose(): void }) {
  const uploads = useStore(queue);
  useWindowEvent('beforeunload', (event) => queue.isBusy() && event.preventDefault());
  return uploads.length > 0 && <OpenPanel queue={queue} uploads={uploads} onClose={onClose} />;
}

function OpenPanel({ queue, uploads, onClose }: { queue: UploadQueue; uploads: Upload[]; onClose(): void }) {
  const [isNarrowed, setNarrowed] = useState(false);
  const having = (status: Upload['status']) => uploads.filter((upload) => upload.status === status);
  const pending = uploads.filter(isPending);
  const taken = having('taken');
  const failed = having('failed');
  const notable = uploads.filter(needsAttention);
  const rows = inFinishOrder(isNarrowed ? notable : uploads);

  return (
    <section
      className={styles.panel}
      style={{ '--files': uploads.length } as CSSProperties}
      aria-label="Uploads"
    >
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
          <Button small variant="quiet" icon="close" label="Close uploads" onClick={onClose} />
        )}
      </header>
      <ul tabIndex={0} aria-label="Files">
        {rows.slice(0, MOST_ROWS).map((upload) => (
          <UploadRow key={upload.id} queue={queue} upload={upload} />
        ))}
        {rows.length > MOST_ROWS && <li className={muted}>and {rows.length - MOST_ROWS} more</li>}
      </ul>
      {taken.length > 1 && (
        <div className={styles.forAll} role="group" aria-label="For all taken paths">
          <p>{taken.length} paths are taken. For all of them:</p>
          <PathChoices queue={queue} uploads={taken} />
        </div>
      )}
      {(isNarrowed || (notable.length > 0 && uploads.length > FEW_ROWS)) && (
        <div className={styles.only}>
          <Field
            label={`Only those that need a look (${notable.length})`}
            type="checkbox"
            role="switch"
            checked={isNarrowed}
            onChange={({ target }) => setNarrowed(target.checked)}
          />
        </div>
      )}
    </section>
  );
}
