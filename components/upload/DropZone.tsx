import { useState } from 'react';
import { reasonOf } from '../api/request';
import { useWindowEvent } from '../ui/hooks';
import { Icon } from '../ui/Icon';
import { useToast } from '../ui/Toasts';
import { fromClipboard, fromDrop, type NamedFile } from './collectFiles';
import styles from './DropZone.module.css';

const carriesFiles = ({ dataTransfer }: DragEvent) => dataTransfer?.types.includes('Files');

/** Takes the files that are dropped or pasted anywhere on the page. */
export function DropZone({ onFiles }: { onFiles(files: NamedFile[]): void }) {
  // Each element on the way sends its own enter and leave.
  const [depth, setDepth] = useState(0);
  const toast = useToast();

  useWindowEvent('dragenter', (event) => carriesFiles(event) && setDepth((count) => count + 1));
  useWindowEvent('dragleave', () => setDepth((count) => Math.max(0, count - 1)));
  useWindowEvent('dragover', (event) => carriesFiles(event) && event.preventDefault());
  useWindowEvent('drop', (event) => {
    setDepth(0);
    if (!event.dataTransfer || !carriesFiles(event)) return;
    event.preventDefault();
    fromDrop(event.dataTransfer).then(
      (files) =>
        files.length > 0 ? onFiles(files) : toast({ text: 'There are no files in what you dropped.' }),
      (error: unknown) => toast({ text: `The folder cannot be read. ${reasonOf(error)}`, isError: true }),
    );
  });
  useWindowEvent('paste', (event) => {
    if (!event.clipboardData?.files.length) return;
    event.preventDefault();
    onFiles(fromClipboard(event.clipboardData));
  });

  if (depth === 0) return null;
  return (
    <div className={styles.zone}>
      <Icon name="upload" size={40} />
      Drop pictures or folders to upload them
    </div>
  );
}
