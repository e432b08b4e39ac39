import { nameOf } from '@/lib/support/picturePaths';
import { classes, muted, truncated } from '../../ui/text';
import styles from './Card.module.css';

/** A picture's path, relative to the open folder. */
export function CardName({ path, folder }: { path: string; folder?: string }) {
  const folders = path.split('/').slice(folder?.split('/').length ?? 0, -1);
  return (
    <div className={styles.path} title={path}>
      {folders.length > 0 && (
        <span className={classes(styles.folder, muted, truncated)}>{folders.join('/')}/</span>
      )}
      <bdi className={truncated}>{nameOf(path)}</bdi>
    </div>
  );
}
