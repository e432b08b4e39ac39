import { useEffect, useRef } from 'react';
import type { Navigation } from '../useNavigation';
import styles from './FolderBar.module.css';
import { FolderLink } from './FolderLink';

export function Breadcrumbs({ navigation }: { navigation: Navigation }) {
  const { folder } = navigation.query;
  const names = folder?.split('/') ?? [];
  const trail = useRef<HTMLElement>(null);
  const shown = useRef(folder);

  useEffect(() => {
    trail.current?.scrollTo({ left: trail.current.scrollWidth });
    // The link that led here is gone, so the keyboard focus would fall back to the top of the page.
    if (shown.current !== folder && document.activeElement === document.body)
      trail.current?.querySelector<HTMLElement>('[aria-current]')?.focus({ preventScroll: true });
    shown.current = folder;
  }, [folder]);

  return (
    <nav ref={trail} className={styles.trail} aria-label="Breadcrumbs">
      {['All pictures', ...names].map((name, depth) => (
        <FolderLink
          key={depth}
          folder={names.slice(0, depth).join('/')}
          navigation={navigation}
          aria-current={depth === names.length ? 'location' : undefined}
          title={name}
        >
          <bdi>{name}</bdi>
        </FolderLink>
      ))}
    </nav>
  );
}
