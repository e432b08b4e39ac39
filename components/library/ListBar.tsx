import type { ReactNode } from 'react';
import { LIST_SORTS } from '@/lib/support/apiTypes';
import { Button } from '../ui/Button';
import { classes, muted } from '../ui/text';
import { FolderBar } from './folders/FolderBar';
import type { ListState } from './ImageList';
import styles from './ListBar.module.css';
import { SORTS } from './listQuery';
import type { Total } from './useCount';
import type { Navigation } from './useNavigation';
import { describeCount, figure } from './wording';

interface Props {
  navigation: Navigation;
  state: ListState;
  total: Total;
  isUploading: boolean;
  onShowNew(): void;
  onEmptyTrash(): void;
  /** Takes the bar's place while there is one. */
  cover?: ReactNode;
}

/** Where in the library a list is, how long it is and in which order. */
export function ListBar({ navigation, state, total, isUploading, onShowNew, onEmptyTrash, cover }: Props) {
  const { query, change } = navigation;
  const { heldBack, changes } = state;
  const canEmpty = state.query.filter === 'trash' && !query.picker;
  return (
    <div className={classes(styles.place, Boolean(cover) && styles.covered)}>
      <div className={styles.bar}>
        <FolderBar navigation={navigation} changes={changes} isUploading={isUploading} />
        <div className={styles.order}>
          <p role="status" className={classes(styles.count, muted)}>
            {!total.isPending && describeCount(total)}
          </p>
          {heldBack.length > 0 && (
            <Button small variant="primary" className={styles.new} onClick={onShowNew}>
              Show {figure(heldBack.length)} new
            </Button>
          )}
          {canEmpty && (
            <Button small variant="danger" idle={total.count === 0} onClick={onEmptyTrash}>
              Empty the trash
            </Button>
          )}
          <select
            aria-label="Sort"
            value={query.sort ?? 'newest'}
            onChange={({ target }) =>
              change({ ...query, sort: LIST_SORTS.find((sort) => sort === target.value) })
            }
          >
            {LIST_SORTS.map((sort) => (
              <option key={sort} value={sort}>
                {SORTS[sort]}
              </option>
            ))}
          </select>
        </div>
      </div>
      {cover}
    </div>
  );
}
