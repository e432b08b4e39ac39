import type { CropConfig, ImageRecord } from '@/lib/crop';
import { Badge } from '../../ui/Badge';
import { Icon } from '../../ui/Icon';
import { classes, describeSize, truncated } from '../../ui/text';
import styles from './Card.module.css';
import { WarningBadge } from './WarningBadge';

interface Props {
  record: ImageRecord;
  config: CropConfig;
  tabIndex: number;
}

/** Two lines below the name: states and size, then warnings and tags. */
export function CardFacts({ record, config, tabIndex }: Props) {
  const tags = record.tags.join(', ');
  return (
    <>
      <div className={classes(styles.line, styles.states)}>
        {record.missing && (
          <Badge tone="warning" icon="warning">
            Missing
          </Badge>
        )}
        {record.private && <Badge icon="lock">Private</Badge>}
        {!record.reviewed && <Badge tone="accent">Not reviewed</Badge>}
        <span className={styles.fact}>{describeSize(record)}</span>
        <span className={styles.fact}>· {record.format.toUpperCase()}</span>
      </div>
      <div className={styles.line}>
        {record.hasWarnings && <WarningBadge record={record} config={config} tabIndex={tabIndex} />}
        {tags && (
          <span className={classes(styles.fact, styles.tags)} title={`Tags: ${tags}`}>
            <Icon name="tag" size={13} />
            <span className={truncated}>{tags}</span>
          </span>
        )}
      </div>
    </>
  );
}
