import { useSyncExternalStore } from 'react';
import { classes, muted } from '../../ui/text';
import type { UploadQueue } from '../../upload/UploadQueue';
import { describeStatus } from '../../upload/describeStatus';
import type { Slot } from '../entries';
import styles from './Card.module.css';
import { CardName } from './CardName';
import { Frame } from './Thumbnail';

/** Stands in for the card of an upload, at the same size. */
export function SlotCard({ slot, queue, folder }: { slot: Slot; queue: UploadQueue; folder?: string }) {
  const find = () => queue.snapshot().find(({ id }) => id === slot.uploadId);
  const upload = useSyncExternalStore(queue.subscribe, find, find);
  return (
    <div className={classes(styles.card, styles.slot, muted)}>
      <Frame>{upload && describeStatus(upload)}</Frame>
      <CardName path={upload?.path ?? ''} folder={folder} />
      <div className={styles.line} />
      <div className={styles.line} />
    </div>
  );
}
