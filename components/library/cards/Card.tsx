import type { KeyboardEvent, MouseEvent } from 'react';
import type { CropConfig, ImageRecord } from '@/lib/crop';
import { Button } from '../../ui/Button';
import { leadsElsewhere } from '../../ui/clicks';
import { classes } from '../../ui/text';
import type { Actions } from '../actions/useActions';
import { editorUrl, type ListQuery } from '../listQuery';
import styles from './Card.module.css';
import { CardFacts } from './CardFacts';
import { CardName } from './CardName';
import { Thumbnail } from './Thumbnail';

interface Props {
  record: ImageRecord;
  query: ListQuery;
  config: CropConfig;
  actions: Actions;
  /** No scan marks an origin's picture as missing, so the server asks the origin when it is erased. */
  isOfOrigin: boolean;
  isTabStop: boolean;
  opensInNewTab: boolean;
  onOpen(): void;
  /** Absent where pictures cannot be selected. */
  choice?: { isSelected: boolean; isUnderWay: boolean; choose(asRange: boolean): void };
}

export function Card(props: Props) {
  const { record, query, config, actions, isOfOrigin, isTabStop, opensInNewTab, onOpen, choice } = props;
  const { path } = record;
  const tabIndex = isTabStop ? 0 : -1;
  const button = { small: true, tabIndex };
  const content = (
    <>
      <Thumbnail record={record} />
      <CardName path={path} folder={query.folder} />
    </>
  );

  function onLinkClick(event: MouseEvent) {
    // Enter makes a click too, with a `detail` of 0, and always opens.
    const selects = event.detail > 0 && (event.shiftKey || (choice?.isUnderWay && !leadsElsewhere(event)));
    if (choice && selects) {
      event.preventDefault();
      choice.choose(event.shiftKey);
    } else if (!opensInNewTab && !leadsElsewhere(event)) onOpen();
  }

  function onLinkKey(event: KeyboardEvent) {
    if (!choice || event.key !== ' ') return;
    event.preventDefault();
    if (!event.repeat) choice.choose(event.shiftKey);
  }

  return (
    <div className={classes(styles.card, choice && styles.selectable, choice?.isSelected && styles.selected)}>
      {record.deletedAt ? (
        <div onClick={(event) => choice?.choose(event.shiftKey)}>{content}</div>
      ) : (
        <a
          href={editorUrl(record.id, query)}
          target={opensInNewTab ? '_blank' : undefined}
          aria-label={path}
          tabIndex={tabIndex}
          onClick={onLinkClick}
          onKeyDown={onLinkKey}
        >
          {content}
        </a>
      )}
      {choice && (
        <input
          type="checkbox"
          className={styles.check}
          aria-label={`Select ${path}`}
          tabIndex={tabIndex}
          checked={choice.isSelected}
          onChange={({ nativeEvent }) =>
            choice.choose('shiftKey' in nativeEvent && nativeEvent.shiftKey === true)
          }
        />
      )}
      {record.deletedAt ? (
        <div className={styles.footer}>
          <Button {...button} label={`Restore ${path}`} onClick={() => actions.run('restore', [record])}>
            Restore
          </Button>
          {(record.source === undefined || record.missing || isOfOrigin) && (
            <Button
              {...button}
              variant="quiet"
              label={`Erase ${path}`}
              onClick={() => actions.ask('erase', [record])}
            >
              Erase
            </Button>
          )}
        </div>
      ) : (
        <>
          <CardFacts record={record} config={config} tabIndex={tabIndex} />
          <Button
            {...button}
            className={styles.trash}
            variant="quiet"
            icon="trash"
            label={`Move ${path} to the trash`}
            onClick={() => actions.run('trash', [record])}
          />
        </>
      )}
    </div>
  );
}
