'use client';

import { useState, useSyncExternalStore } from 'react';
import type { ImageRecord, PublicConfig } from '@/lib/crop';
import type { ImagePage, SourceStatus } from '@/lib/support/apiTypes';
import { Button } from '../ui/Button';
import { ErrorMessage } from '../ui/ErrorMessage';
import { Field } from '../ui/Field';
import { useStore } from '../ui/Store';
import { countOf, offscreen } from '../ui/text';
import type { NamedFile } from '../upload/collectFiles';
import { DropZone } from '../upload/DropZone';
import { UploadPanel } from '../upload/UploadPanel';
import { UploadQueue } from '../upload/UploadQueue';
import { Card } from './Card';
import { Grid } from './Grid';
import { ImageList } from './ImageList';
import styles from './Library.module.css';
import { libraryUrl, type Filter, type ListQuery } from './listQuery';
import { SourceList } from './SourceList';
import { Toolbar } from './Toolbar';
import { useLateSuggestions } from './useLateSuggestions';
import { usePlaceInList } from './usePlaceInList';
import { useSources } from './useSources';
import { useTrash } from './useTrash';
import { Welcome } from './Welcome';

const NEAR_TOP = 200;

const NOTHING_LISTED: Record<Filter, string> = {
  all: 'The library is empty.',
  unreviewed: 'Every picture has been reviewed.',
  warnings: 'No picture has a warning.',
  'no-alt': 'Every picture has an alt text.',
  missing: 'No file is missing from its source.',
  trash: 'The trash is empty.',
};

/** Whether a picture fresh from upload belongs in a list. Only the server knows what a search matches. */
const belongs = (record: ImageRecord, { q, filter }: ListQuery) =>
  !q &&
  {
    all: true,
    unreviewed: !record.reviewed,
    warnings: record.hasWarnings,
    'no-alt': !record.alt.trim(),
    missing: false,
    trash: false,
  }[filter];

interface Props {
  config: PublicConfig;
  canSuggest: boolean;
  initialQuery: ListQuery;
  firstPage: ImagePage;
  initialSources: SourceStatus[];
}

export function Library({ config, canSuggest, initialQuery, firstPage, initialSources }: Props) {
  const [list] = useState(() => new ImageList({ ...firstPage, query: initialQuery }));
  const awaitSuggestion = useLateSuggestions(
    (record) => list.snapshot().items.some(({ id }) => id === record.id) && list.put(record),
  );
  const [uploads] = useState(
    () =>
      new UploadQueue(config.limits.maxUploadBytes, (record) => {
        if (canSuggest) awaitSuggestion(record);
        const { query, items } = list.snapshot();
        if (belongs(record, query) || items.some(({ id }) => id === record.id)) list.put(record);
      }),
  );
  const { query, items, nextCursor, isLoading, error } = useStore(list);
  // Leaving the page would end the uploads, so meanwhile pictures open beside it. A new tab could not answer a CMS.
  const isUploading = useSyncExternalStore(uploads.subscribe, uploads.isBusy, uploads.isBusy);
  const [uploadsPrivately, setUploadsPrivately] = useState(false);
  const upload = (files: NamedFile[]) => uploads.add(files, uploadsPrivately);
  const trash = useTrash(list);
  const isEmpty = items.length === 0 && !nextCursor;
  usePlaceInList(list);
  const { sources, scanNow } = useSources(initialSources, () => {
    // New pictures come on top, and would move the ones that someone further down is looking at.
    if (scrollY > NEAR_TOP || list.snapshot().isLoading) return false;
    void list.refresh();
    return true;
  });

  function search(wanted: ListQuery) {
    history.replaceState(null, '', libraryUrl(wanted));
    scrollTo({ top: 0 });
    void list.search(wanted);
  }

  return (
    <div className={styles.library}>
      <h1 className={offscreen}>Library</h1>
      <Toolbar initialQuery={initialQuery} hasSources={sources.length > 0} onSearch={search} onFiles={upload}>
        <Field
          label="Private uploads"
          type="checkbox"
          role="switch"
          checked={uploadsPrivately}
          onChange={({ target }) => setUploadsPrivately(target.checked)}
        />
      </Toolbar>
      <p role="status" className={offscreen}>
        {!isLoading && `${nextCursor ? 'More than ' : ''}${countOf(items.length, 'picture')}`}
      </p>
      <SourceList sources={sources} onScan={scanNow} />
      <UploadPanel queue={uploads} />
      {!isEmpty ? (
        <Grid items={items} onNearEnd={list.loadMore}>
          {(record) => (
            <Card
              record={record}
              query={query}
              config={config}
              trash={trash.actions}
              opensInNewTab={isUploading && !query.picker}
            />
          )}
        </Grid>
      ) : query.q.trim() || query.filter !== 'all' ? (
        <p className={styles.note}>
          {query.q.trim() ? `No picture here matches “${query.q.trim()}”.` : NOTHING_LISTED[query.filter]}
        </p>
      ) : sources.some(({ scan }) => scan?.isUnderWay) ? (
        <p className={styles.note}>Looking for pictures…</p>
      ) : (
        <Welcome onFiles={upload} onSamplesAdded={list.refresh} />
      )}
      {error && (
        <div className={styles.failure}>
          <ErrorMessage>{error}</ErrorMessage>
          <Button onClick={list.retry}>Try again</Button>
        </div>
      )}
      {trash.dialog}
      <DropZone onFiles={upload} />
    </div>
  );
}
