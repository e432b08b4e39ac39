import { useState } from 'react';
import type { FolderPage } from '@/lib/support/apiTypes';
import { useAnswer } from '../../api/useItems';
import { Button } from '../../ui/Button';
import { Icon } from '../../ui/Icon';
import { truncated } from '../../ui/text';
import { useThrottled } from '../../ui/useThrottled';
import type { Navigation } from '../useNavigation';
import styles from './FolderBar.module.css';
import { FolderLink } from './FolderLink';
import { foldersUrl } from './foldersUrl';

const MOST_SHOWN = 12;
const RELOAD_MS = 1000;

/** A folder that an upload has just made joins at the end, where it moves no other. */
function useSteadyOrder(page: FolderPage | undefined) {
  const [shown, setShown] = useState<{ page?: FolderPage; items: FolderPage['items'] }>({ items: [] });
  if (page && page !== shown.page) {
    const rank = ({ path }: { path: string }) => {
      const index = shown.items.findIndex((item) => item.path === path);
      return index < 0 ? MOST_SHOWN : index;
    };
    setShown({ page, items: page.items.toSorted((a, b) => rank(a) - rank(b)) });
  }
  return shown.items;
}

interface Props {
  navigation: Navigation;
  changes: number;
  onBrowse(): void;
}

/** The first folders in the open one, on one line however many there are. */
export function Subfolders({ navigation, changes, onBrowse }: Props) {
  const url = foldersUrl(navigation.query.folder ?? '', MOST_SHOWN);
  const { answer, error } = useAnswer<FolderPage>(url, useThrottled(changes, RELOAD_MS));
  const items = useSteadyOrder(answer);
  return (
    <>
      <nav className={styles.subfolders} aria-label="Folders">
        {items.map(({ name, path }) => (
          <FolderLink key={path} folder={path} navigation={navigation} title={name}>
            <Icon name="folder" size={16} />
            <bdi className={truncated}>{name}</bdi>
          </FolderLink>
        ))}
        {answer?.nextCursor && (
          <Button small variant="quiet" onClick={onBrowse}>
            More…
          </Button>
        )}
      </nav>
      {(items.length > 0 || error) && (
        <Button small variant="quiet" icon="folders" label="Browse all folders" onClick={onBrowse} />
      )}
    </>
  );
}
