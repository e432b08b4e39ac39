import type { Ref } from 'react';
import type { CropConfig } from '@/lib/crop';
import type { SourceStatus } from '@/lib/support/apiTypes';
import { useStore } from '../ui/Store';
import type { UploadQueue } from '../upload/UploadQueue';
import type { Actions } from './actions/useActions';
import { Card } from './cards/Card';
import { SlotCard } from './cards/SlotCard';
import { isPicture } from './entries';
import { Grid } from './grid/Grid';
import type { GridHandle } from './grid/gridHandle';
import type { ImageList } from './ImageList';
import type { Selection } from './selection/Selection';

interface Props {
  grid: Ref<GridHandle>;
  list: ImageList;
  selection: Selection;
  isSelecting: boolean;
  uploads: { queue: UploadQueue; isBusy: boolean };
  config: CropConfig;
  actions: Actions;
  sources: SourceStatus[];
  onOpen(id: string): void;
}

/** The grid with a card for each entry of the list, tied to the selection. */
export function CardGrid({
  grid,
  list,
  selection,
  isSelecting,
  uploads,
  config,
  actions,
  sources,
  onOpen,
}: Props) {
  const { query, entries } = useStore(list);
  const { ids } = useStore(selection);
  const choiceOf = (id: string) => ({
    isSelected: ids.has(id),
    isUnderWay: isSelecting,
    choose: (asRange: boolean) => (asRange ? selection.extendTo(id) : selection.toggle(id)),
  });

  return (
    <Grid
      ref={grid}
      entries={entries}
      onNearEnd={list.loadMore}
      onStep={({ from, to, withShift }) =>
        withShift && !query.picker ? selection.extendTo(to.id, from.id) : selection.endRange()
      }
    >
      {(entry, isTabStop) =>
        isPicture(entry) ? (
          <Card
            record={entry}
            query={query}
            config={config}
            actions={actions}
            isOfOrigin={sources.some(({ name, kind }) => name === entry.source && kind === 'origin')}
            isTabStop={isTabStop}
            // Leaving the page would end the uploads. A new tab could not answer a CMS.
            opensInNewTab={uploads.isBusy && !query.picker}
            onOpen={() => onOpen(entry.id)}
            choice={query.picker ? undefined : choiceOf(entry.id)}
          />
        ) : (
          <SlotCard slot={entry} queue={uploads.queue} folder={query.folder} />
        )
      }
    </Grid>
  );
}
