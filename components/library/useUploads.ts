import { useState, useSyncExternalStore } from 'react';
import type { PublicConfig } from '@/lib/crop';
import { inFolder } from '@/lib/support/picturePaths';
import { useTabFlag } from '../ui/useTabFlag';
import type { NamedFile } from '../upload/collectFiles';
import { UploadQueue, type Upload } from '../upload/UploadQueue';
import { isInFolder, slotFor } from './entries';
import { isNearTop } from './grid/geometry';
import type { ImageList } from './ImageList';
import type { Filter } from './listQuery';
import { useLateSuggestions } from './useLateSuggestions';

/** More empty cards than this would push the existing pictures out of view. */
const MOST_SLOTS = 20;
const FILTERS_OF_NEW_PICTURES: Filter[] = ['all', 'unreviewed', 'no-alt'];

/** The cards move once, at the moment that files are chosen, and only where the new ones will be seen. */
function keepSlots(list: ImageList, uploads: Upload[]): void {
  const { q, filter, folder, sort = 'newest' } = list.snapshot().query;
  if (q.trim() || sort !== 'newest' || !FILTERS_OF_NEW_PICTURES.includes(filter) || !isNearTop()) return;
  const taken = new Set(list.pictures().map(({ path }) => path));
  const expected = uploads.filter(
    ({ path, error }) => !error && !taken.has(path) && isInFolder(path, folder),
  );
  list.keepSlots(
    expected
      .slice(0, MOST_SLOTS)
      .map(({ id }) => slotFor(id))
      .reverse(),
  );
}

/** Uploads into a folder, and brings their cards into the list. */
export function useUploads(list: ImageList, { limits }: PublicConfig, canSuggest: boolean, folder = '') {
  const awaitSuggestion = useLateSuggestions((record) => list.update(record));
  const [queue] = useState(
    () =>
      new UploadQueue(limits.maxUploadBytes, (record, { id }) => {
        if (canSuggest) awaitSuggestion(record);
        list.receive(record, slotFor(id));
      }),
  );
  const isBusy = useSyncExternalStore(queue.subscribe, queue.isBusy, queue.isBusy);
  const [isPrivate, setPrivate] = useTabFlag('cropup.private-uploads');

  function add(files: NamedFile[]) {
    const placed = files.map(({ file, path }) => ({ file, path: inFolder(folder, path) }));
    keepSlots(list, queue.add(placed, isPrivate));
  }

  function close() {
    queue.clearFinished();
    list.dropSlots();
    if (list.snapshot().heldBack.length > 0 && isNearTop()) void list.refresh();
  }

  return { queue, isBusy, isPrivate, setPrivate, add, close };
}
