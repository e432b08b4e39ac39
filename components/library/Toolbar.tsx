import type { ReactNode } from 'react';
import { useIsLocal } from '../shell/local';
import { controlClass } from '../ui/Field';
import { FileButton } from '../ui/FileButton';
import { Icon } from '../ui/Icon';
import { fromPicker, type NamedFile } from '../upload/collectFiles';
import { FILTERS, MAX_SEARCH_LENGTH, type Filter, type ListQuery } from './listQuery';
import styles from './Toolbar.module.css';

const TYPING_PAUSE_MS = 200;

interface Props {
  query: ListQuery;
  /** Only a picture of a source can be missing. */
  hasSources: boolean;
  onChange(query: ListQuery, delayMs?: number): void;
  onFiles(files: NamedFile[]): void;
  /** Options for uploads, beside their buttons. */
  children: ReactNode;
}

export function Toolbar({ query, hasSources, onChange, onFiles, children }: Props) {
  const isLocal = useIsLocal();
  const upload = (files: File[]) => onFiles(fromPicker(files));
  const filters = (Object.keys(FILTERS) as Filter[]).filter((filter) => hasSources || filter !== 'missing');

  return (
    <div className={styles.toolbar}>
      <div role="search" className={styles.search}>
        <Icon name="search" size={16} />
        <input
          type="search"
          className={controlClass}
          aria-label="Search by path or alt text"
          placeholder="Search path, alt text or tags"
          maxLength={MAX_SEARCH_LENGTH}
          value={query.q}
          onChange={({ target }) => onChange({ ...query, q: target.value }, TYPING_PAUSE_MS)}
        />
      </div>
      <div role="group" aria-label="Show" className={styles.filters}>
        {filters.map((filter) => (
          <button
            key={filter}
            type="button"
            aria-pressed={filter === query.filter}
            onClick={() => onChange({ ...query, filter })}
          >
            {FILTERS[filter]}
          </button>
        ))}
      </div>
      {!isLocal && (
        <div className={styles.upload}>
          {children}
          <FileButton pick="folder" className={styles.folder} icon="folder" onFiles={upload}>
            Upload a folder
          </FileButton>
          <FileButton pick="files" variant="primary" icon="upload" onFiles={upload}>
            Upload
          </FileButton>
        </div>
      )}
    </div>
  );
}
