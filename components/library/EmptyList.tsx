import { useIsLocal } from '../shell/local';
import { FileButton } from '../ui/FileButton';
import { fromPicker, type NamedFile } from '../upload/collectFiles';
import styles from './Library.module.css';
import type { Filter, ListQuery } from './listQuery';
import { Welcome } from './Welcome';
import { describeFolder } from './wording';

const NOTHING_LISTED: Record<Exclude<Filter, 'all'>, string> = {
  unreviewed: 'No picture waits for a review',
  warnings: 'No picture has a warning',
  'no-alt': 'No picture lacks an alt text',
  missing: 'No file is missing from its source',
  trash: 'The trash is empty',
};

interface Props {
  query: ListQuery;
  isScanning: boolean;
  onFiles(files: NamedFile[]): void;
  onSamplesAdded(): Promise<void>;
}

export function EmptyList({ query: { q, filter, folder }, isScanning, onFiles, onSamplesAdded }: Props) {
  const isLocal = useIsLocal();
  const note = (text: string) => <p className={styles.note}>{text}</p>;
  if (q.trim()) return note(`No picture here matches “${q.trim()}”.`);
  if (filter === 'trash' && folder) return note(`Nothing from ${describeFolder(folder)} is in the trash.`);
  if (filter !== 'all')
    return note(`${NOTHING_LISTED[filter]}${folder ? ` in ${describeFolder(folder)}` : ''}.`);
  if (isLocal) return note('There are no pictures here yet. Put some into the folder, and they show.');
  if (isScanning) return note('Looking for pictures…');
  if (!folder) return <Welcome onFiles={onFiles} onSamplesAdded={onSamplesAdded} />;
  return (
    <div className={styles.note}>
      <p>There are no pictures in {describeFolder(folder)}. Drop some here, and the folder is kept.</p>
      <FileButton pick="files" icon="upload" onFiles={(files) => onFiles(fromPicker(files))}>
        Choose pictures
      </FileButton>
    </div>
  );
}
