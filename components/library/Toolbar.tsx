import { useRef, useState, type ReactNode } from 'react';
import { controlClass } from '../ui/Field';
import { FileButton } from '../ui/FileButton';
import { Icon } from '../ui/Icon';
import { fromPicker, type NamedFile } from '../upload/collectFiles';
import { FILTERS, MAX_SEARCH_LENGTH, type Filter, type ListQuery } from './listQuery';
import styles from './Toolbar.module.css';

const TYPING_PAUSE_MS = 200;

interface Props {
  initialQuery: ListQuery;
  /** Only a picture of a source can be missing. */
  hasSources: boolean;
  onSearch(query: ListQuery): void;
  onFiles(files: NamedFile[]): void;
  /** Options for uploads, beside their buttons. */
  children: ReactNode;
}

export function Toolbar({ initialQuery, hasSources, onSearch, onFiles, children }: Props) {
  const [query, setQuery] = useState(initialQuery);
  const timer = useRef<number>(undefined);
  const upload = (files: File[]) => onFiles(fromPicker(files));
  const filters = (Object.keys(FILTERS) as Filter[]).filter((filter) => hasSources || filter !== 'missing');

  function change(wanted: ListQuery, delay = 0) {
    setQuery(wanted);
    clearTimeout(timer.current);
    timer.current = window.setTimeout(() => onSearch(wanted), delay);
  }

  return (
    <div className={styles.toolbar}>
      <div role="search" className={styles.search}>
        <Icon name="search" size={16} />
        <input
          type="search"
          className={controlClass}
          aria-label="Search by path or alt text"
          placeholder="Search path or alt text"
          maxLength={MAX_SEARCH_LENGTH}
          value={query.q}
          onChange={({ target }) => change({ ...query, q: target.value }, TYPING_PAUSE_MS)}
        />
      </div>
      <div role="group" aria-label="Show" className={styles.filters}>
        {filters.map((filter) => (
          <button
            key={filter}
            type="button"
            aria-pressed={filter === query.filter}
            onClick={() => change({ ...query, filter })}
          >
            {FILTERS[filter]}
          </button>
        ))}
      </div>
      <div className={styles.upload}>
        {children}
        <FileButton pick="folder" className={styles.folder} icon="folder" onFiles={upload}>
          Upload a folder
        </FileButton>
        <FileButton pick="files" variant="primary" icon="upload" onFiles={upload}>
          Upload
        </FileButton>
      </div>
    </div>
  );
}
