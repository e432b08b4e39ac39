'use client';

import { useRef, useState } from 'react';
import type { PublicConfig } from '@/lib/crop';
import type { ImagePage, SourceStatus } from '@/lib/support/apiTypes';
import { useIsLocal } from '../shell/local';
import { Button } from '../ui/Button';
import { ErrorMessage } from '../ui/ErrorMessage';
import { Field } from '../ui/Field';
import { nextFrame } from '../ui/nextFrame';
import { useStore } from '../ui/Store';
import { offscreen } from '../ui/text';
import { DropZone } from '../upload/DropZone';
import { UploadPanel } from '../upload/UploadPanel';
import { useActions } from './actions/useActions';
import { CardGrid } from './CardGrid';
import { EmptyList } from './EmptyList';
import { isPicture } from './entries';
import { isNearTop } from './grid/geometry';
import type { GridHandle } from './grid/gridHandle';
import { ImageList } from './ImageList';
import styles from './Library.module.css';
import { ListBar } from './ListBar';
import type { ListQuery } from './listQuery';
import { Selection } from './selection/Selection';
import { SelectionBar } from './selection/SelectionBar';
import { useSelectionKeys } from './selection/useSelectionKeys';
import { SourceList } from './SourceList';
import { Toolbar } from './Toolbar';
import { useCount } from './useCount';
import { useNavigation } from './useNavigation';
import { usePlaceInList } from './usePlaceInList';
import { useSources } from './useSources';
import { useUploads } from './useUploads';

interface Props {
  config: PublicConfig;
  canSuggest: boolean;
  initialQuery: ListQuery;
  firstPage: ImagePage;
  initialSources: SourceStatus[];
}

export function Library({ config, canSuggest, initialQuery, firstPage, initialSources }: Props) {
  const [list] = useState(() => new ImageList(initialQuery, firstPage));
  const [selection] = useState(() => new Selection(list));
  const grid = useRef<GridHandle>(null);
  const state = useStore(list);
  const { query, entries, nextCursor, isLoading, error } = state;
  const { ids, isLoading: isLoadingAll } = useStore(selection);
  const selected = entries.filter(isPicture).filter(({ id }) => ids.has(id));
  const total = useCount(state);
  const isLocal = useIsLocal();

  const regainFocus = () => void nextFrame().then(() => grid.current?.regainFocus());
  const place = usePlaceInList(list, grid);
  const navigation = useNavigation(list, place, selection.clear);
  const uploads = useUploads(list, config, canSuggest, navigation.query.folder);
  const actions = useActions(list, selection, regainFocus);
  const { sources, scanNow } = useSources(initialSources, () => {
    // New pictures come on top, and would move the ones that someone is looking at or choosing from.
    if (!isNearTop() || isLoading || uploads.isBusy || selected.length > 0) return false;
    void list.refresh();
    return true;
  });

  function clear() {
    if (selected.length > 0) regainFocus();
    selection.clear();
  }
  // While another list is loading, "all" must not select this one's pictures.
  const selectAll = () => query === navigation.query && void selection.selectAll();
  useSelectionKeys(query.picker ? undefined : { selectAll, clear });

  function showNew() {
    // Only in this sort order do new pictures all come on the first page.
    navigation.change({ ...navigation.query, sort: 'newest' });
    regainFocus();
  }

  return (
    <div className={styles.library}>
      <h1 className={offscreen}>Library</h1>
      <div className={styles.bars}>
        <Toolbar
          query={navigation.query}
          hasSources={sources.length > 0}
          onChange={navigation.change}
          onFiles={uploads.add}
        >
          <Field
            label="Private uploads"
            type="checkbox"
            role="switch"
            checked={uploads.isPrivate}
            onChange={({ target }) => uploads.setPrivate(target.checked)}
          />
        </Toolbar>
        <ListBar
          navigation={navigation}
          state={state}
          total={total}
          isUploading={uploads.isBusy}
          onShowNew={showNew}
          onEmptyTrash={() => actions.ask('emptyTrash')}
          cover={
            selected.length > 0 && (
              <SelectionBar
                selected={selected}
                total={total}
                filter={query.filter}
                isLoading={isLoadingAll}
                actions={actions}
                onSelectAll={selectAll}
                onClear={clear}
              />
            )
          }
        />
      </div>
      <SourceList sources={sources} onScan={scanNow} />
      {entries.length > 0 || nextCursor ? (
        <CardGrid
          grid={grid}
          list={list}
          selection={selection}
          isSelecting={selected.length > 0}
          uploads={uploads}
          config={config}
          actions={actions}
          sources={sources}
          onOpen={place.noteOpened}
        />
      ) : (
        <EmptyList
          query={query}
          isScanning={sources.some(({ scan }) => scan?.isUnderWay)}
          onFiles={uploads.add}
          onSamplesAdded={() => list.refresh()}
        />
      )}
      {error && (
        <div className={styles.failure}>
          <ErrorMessage>{error}</ErrorMessage>
          <Button onClick={list.retry}>Try again</Button>
        </div>
      )}
      <UploadPanel queue={uploads.queue} onClose={uploads.close} />
      {actions.dialog}
      {!isLocal && <DropZone onFiles={uploads.add} />}
    </div>
  );
}
