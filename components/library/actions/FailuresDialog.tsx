import { Button, ButtonRow } from '../../ui/Button';
import { Dialog } from '../../ui/Dialog';
import { muted } from '../../ui/text';
import { figure, pictures } from '../wording';
import styles from './dialogs.module.css';

export interface Failures {
  /** How many pictures the action was for. */
  total: number;
  items: { id: string; path?: string; message: string }[];
}

const MOST_LISTED = 1000;

export const FailuresDialog = ({ total, items, onClose }: Failures & { onClose(): void }) => (
  <Dialog
    title={total === 1 ? 'That failed' : `That failed for ${figure(items.length)} of ${pictures(total)}`}
    onClose={onClose}
  >
    <ul className={styles.failures} tabIndex={0} aria-label="Failures">
      {items.slice(0, MOST_LISTED).map(({ id, path, message }) => (
        <li key={id}>
          {path && <bdi>{path}</bdi>}
          <p className={muted}>{message}</p>
        </li>
      ))}
      {items.length > MOST_LISTED && <li>and {figure(items.length - MOST_LISTED)} more</li>}
    </ul>
    <ButtonRow end>
      <Button variant="primary" onClick={onClose}>
        OK
      </Button>
    </ButtonRow>
  </Dialog>
);
