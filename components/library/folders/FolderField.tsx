import { useRef, useState } from 'react';
import type { FolderPage } from '@/lib/support/apiTypes';
import { useAnswer } from '../../api/useItems';
import { ErrorMessage } from '../../ui/ErrorMessage';
import { Field } from '../../ui/Field';
import { Icon, type IconName } from '../../ui/Icon';
import { truncated } from '../../ui/text';
import styles from './FolderField.module.css';
import { foldersUrl } from './foldersUrl';

const PAGE_SIZE = 100;

const parentOf = (folder: string) => folder.split('/').slice(0, -1).join('/');

/** A form's `folder`, typed or found by walking through the folders. */
export function FolderField({ start = '', hint }: { start?: string; hint: string }) {
  const [value, setValue] = useState(start);
  const [browsed, setBrowsed] = useState(start);
  const list = useRef<HTMLUListElement>(null);

  function browse(folder: string) {
    setValue(folder);
    setBrowsed(folder);
    // The pressed button is about to be removed, and would lose the keyboard focus.
    list.current?.focus({ preventScroll: true });
  }

  return (
    <>
      <Field
        label="Folder"
        hint={hint}
        name="folder"
        placeholder="The top of the library"
        dir="auto"
        autoComplete="off"
        value={value}
        onFocus={({ target }) => target.select()}
        onChange={({ target }) => setValue(target.value)}
      />
      <ul ref={list} className={styles.list} tabIndex={-1} aria-label="Folders">
        {browsed && (
          <Choice
            icon="up"
            text={`Up to ${parentOf(browsed) || 'the top'}`}
            onClick={() => browse(parentOf(browsed))}
          />
        )}
        <Page key={browsed} folder={browsed} onChoose={browse} />
      </ul>
    </>
  );
}

const Choice = ({ icon, text, onClick }: { icon: IconName; text: string; onClick(): void }) => (
  <li>
    <button type="button" onClick={onClick}>
      <Icon name={icon} size={16} />
      <bdi className={truncated}>{text}</bdi>
    </button>
  </li>
);

interface PageProps {
  folder: string;
  cursor?: string;
  onChoose(folder: string): void;
}

function Page({ folder, cursor, onChoose }: PageProps) {
  const { answer, error } = useAnswer<FolderPage>(foldersUrl(folder, PAGE_SIZE, cursor));
  const [goesOn, setGoesOn] = useState(false);
  if (!answer)
    return <li className={styles.note}>{error ? <ErrorMessage>{error}</ErrorMessage> : 'Loading…'}</li>;
  const { items, nextCursor } = answer;
  return (
    <>
      {items.map(({ name, path }) => (
        <Choice key={path} icon="folder" text={name} onClick={() => onChoose(path)} />
      ))}
      {items.length === 0 && <li className={styles.note}>No folders in here.</li>}
      {nextCursor &&
        (goesOn ? (
          <Page folder={folder} cursor={nextCursor} onChoose={onChoose} />
        ) : (
          <Choice icon="plus" text="More folders" onClick={() => setGoesOn(true)} />
        ))}
    </>
  );
}
