import type { ComponentProps } from 'react';
import { leadsElsewhere } from '../../ui/clicks';
import { libraryUrl } from '../listQuery';
import type { Navigation } from '../useNavigation';

type Props = ComponentProps<'a'> & { folder: string; navigation: Navigation };

/** Opens a folder without leaving the page, so that uploads go on. */
export const FolderLink = ({ folder, navigation, ...link }: Props) => (
  <a
    {...link}
    href={libraryUrl({ ...navigation.query, folder })}
    onClick={(event) => {
      if (leadsElsewhere(event)) return;
      event.preventDefault();
      navigation.openFolder(folder);
    }}
  />
);
