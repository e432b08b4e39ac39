import type { ImageRecord } from '@/lib/crop';
import type { ImageCount } from '@/lib/support/apiTypes';
import { useIsLocal } from '../../shell/local';
import { Button } from '../../ui/Button';
import type { IconName } from '../../ui/Icon';
import type { Actions } from '../actions/useActions';
import type { Filter } from '../listQuery';
import { figure } from '../wording';
import { MOST_SELECTED_AT_ONCE } from './Selection';
import styles from './SelectionBar.module.css';

interface Props {
  selected: ImageRecord[];
  /** Of the whole list, loaded or not. */
  total: ImageCount;
  filter: Filter;
  isLoading?: boolean;
  actions: Actions;
  onSelectAll(): void;
  onClear(): void;
}

export function SelectionBar({ selected, total, filter, isLoading, actions, onSelectAll, onClear }: Props) {
  const { progress, run, ask } = actions;
  const isLocal = useIsLocal();
  const idle = Boolean(isLoading || progress);
  const fitsAtOnce = total.isExact && total.count <= MOST_SELECTED_AT_ONCE;
  const isComplete = selected.length >= (fitsAtOnce ? total.count : MOST_SELECTED_AT_ONCE);
  const action = (icon: IconName, label: string, short: string, onClick: () => void) => (
    <Button variant="quiet" icon={icon} label={label} idle={idle} onClick={onClick}>
      <span className={styles.long}>{label}</span>
      <span className={styles.short}>{short}</span>
    </Button>
  );

  return (
    <section className={styles.bar} aria-label="Selection">
      <div className={styles.summary}>
        <Button variant="quiet" icon="close" label="Clear the selection" onClick={onClear} />
        <p role="status">
          {progress
            ? `${figure(progress.done)} of ${figure(progress.total)} done…`
            : `${figure(selected.length)} of ${figure(total.count)}${total.isExact ? '' : '+'} selected`}
        </p>
        <Button small idle={idle || isComplete} onClick={onSelectAll}>
          {fitsAtOnce ? 'Select all' : `Select the first ${figure(MOST_SELECTED_AT_ONCE)}`}
        </Button>
      </div>
      <div className={styles.actions}>
        {filter === 'trash' ? (
          <>
            {action('undo', 'Restore', 'Restore', () => run('restore', selected))}
            {action('trash', 'Erase', 'Erase', () => ask('erase', selected))}
          </>
        ) : (
          <>
            {!isLocal && action('folderMove', 'Move', 'Move', () => ask('move', selected))}
            {action('tag', 'Tags', 'Tags', () => ask('tags', selected))}
            {action('lock', 'Make private', 'Private', () => run('private', selected))}
            {action('unlock', 'Make public', 'Public', () =>
              selected.some((record) => record.private) ? ask('publish', selected) : run('public', selected),
            )}
            {action('check', 'Accept suggestions', 'Accept', () => run('accept', selected))}
            {filter === 'warnings' &&
              action('warning', 'Accept warnings', 'Warnings', () => run('acceptWarnings', selected))}
            {action('trash', 'Move to trash', 'Trash', () => run('trash', selected))}
          </>
        )}
      </div>
    </section>
  );
}
