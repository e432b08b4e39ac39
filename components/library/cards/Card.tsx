import type { CropConfig, ImageRecord } from '@/lib/crop';
import { thumbnailUrl } from '../api/pictureUrls';
import { Badge } from '../ui/Badge';
import { Button } from '../ui/Button';
import { classes, describeSize, muted, truncated } from '../ui/text';
import { CropView } from '../ui/WindowView';
import styles from './Card.module.css';
import { editorUrl, type ListQuery } from './listQuery';
import type { TrashActions } from './useTrash';

const THUMBNAIL = { width: 560, height: 420 };

interface Props {
  record: ImageRecord;
  query: ListQuery;
  config: CropConfig;
  trash: TrashActions;
  opensInNewTab: boolean;
}

export function Card({ record, query, config, trash, opensInNewTab }: Props) {
  const { path, deletedAt } = record;
  const nameStart = path.lastIndexOf('/') + 1;
  const content = (
    <>
      <div className={classes(styles.picture, record.hasAlpha && styles.clear)}>
        {(!record.hasAlpha || record.missing) && (
          <CropView picture={record} layers={[record.placeholder]} args={THUMBNAIL} config={config} />
        )}
        {!record.missing && (
          <img
            src={thumbnailUrl(record, { ...THUMBNAIL, zoom: record.format === 'svg' })}
            alt=""
            loading="lazy"
            decoding="async"
            draggable={false}
          />
        )}
      </div>
      <div className={styles.path} title={path}>
        {nameStart > 0 && (
          <span className={classes(styles.folder, muted, truncated)}>{path.slice(0, nameStart)}</span>
        )}
        <span className={truncated}>{path.slice(nameStart)}</span>
      </div>
    </>
  );

  return deletedAt ? (
    <div className={styles.card}>
      {content}
      <div className={styles.footer}>
        <Button small label={`Restore ${path}`} onClick={() => trash.restore(record)}>
          Restore
        </Button>
        {(record.source === undefined || record.missing) && (
          <Button small variant="quiet" label={`Erase ${path}`} onClick={() => trash.erase(record)}>
            Erase
          </Button>
        )}
      </div>
    </div>
  ) : (
    <div className={styles.card}>
      <a href={editorUrl(record.id, query)} target={opensInNewTab ? '_blank' : undefined} aria-label={path}>
        {content}
      </a>
      <div className={styles.badges}>
        {record.missing && (
          <Badge tone="warning" icon="warning">
            Missing
          </Badge>
        )}
        {!record.reviewed && <Badge tone="accent">Not reviewed</Badge>}
        {record.hasWarnings && (
          <Badge tone="warning" icon="warning">
            Warning
          </Badge>
        )}
        {record.private && <Badge icon="lock">Private</Badge>}
      </div>
      <div className={classes(styles.facts, muted, truncated)}>
        {describeSize(record)} · {record.format.toUpperCase()}
      </div>
      <Button
        className={styles.trash}
        small
        variant="quiet"
        icon="trash"
        label={`Move ${path} to the trash`}
        onClick={() => trash.discard(record)}
      />
    </div>
  );
}
