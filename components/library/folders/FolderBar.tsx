import { useState } from 'react';
import { useIsLocal } from '../../shell/local';
import { Button } from '../../ui/Button';
import type { Navigation } from '../useNavigation';
import { Breadcrumbs } from './Breadcrumbs';
import styles from './FolderBar.module.css';
import { BrowseDialog, MoveFolderDialog, NewFolderDialog } from './folderDialogs';
import { Subfolders } from './Subfolders';

interface Props {
  navigation: Navigation;
  changes: number;
  /** Running uploads would still go to a moved folder's old path. */
  isUploading: boolean;
}

export function FolderBar({ navigation, changes, isUploading }: Props) {
  const { folder, filter, picker } = navigation.query;
  const [asking, setAsking] = useState<'browse' | 'new' | 'move'>();
  // The browser's Back can change the folder behind an open dialog, which must not then act on the new one.
  const [shown, setShown] = useState(folder);
  if (shown !== folder) {
    setShown(folder);
    setAsking(undefined);
  }
  const dialog = { navigation, onClose: () => setAsking(undefined) };
  const canChange = !useIsLocal() && !picker && filter !== 'trash';
  return (
    <div className={styles.bar}>
      <Breadcrumbs navigation={navigation} />
      {canChange && folder && (
        <Button
          small
          variant="quiet"
          icon="rename"
          label="Rename or move this folder"
          idle={isUploading}
          onClick={() => setAsking('move')}
        />
      )}
      <Subfolders
        key={folder}
        navigation={navigation}
        changes={changes}
        onBrowse={() => setAsking('browse')}
      />
      {canChange && (
        <Button small variant="quiet" icon="folderNew" label="New folder" onClick={() => setAsking('new')} />
      )}
      {asking === 'browse' && <BrowseDialog {...dialog} />}
      {asking === 'new' && <NewFolderDialog {...dialog} />}
      {asking === 'move' && <MoveFolderDialog {...dialog} />}
    </div>
  );
}
