import { cropWarnings, type CropArgs } from '@/lib/crop';
import { Badge } from '../../ui/Badge';
import { offscreen } from '../../ui/text';
import { useStage } from '../stage/context';
import { AliasPreview } from './AliasPreview';
import { FreePreview } from './FreePreview';
import styles from './Previews.module.css';

/** The crop whose window is outlined on the picture. */
export interface Outline {
  name: string;
  args: CropArgs;
}

export function Previews({ onOutline }: { onOutline(outline?: Outline): void }) {
  const { site } = useStage();
  return (
    <div className={styles.previews}>
      {site.aliases.map((alias) => (
        <AliasPreview key={alias.alias} alias={alias} onOutline={onOutline} />
      ))}
      <FreePreview onOutline={onOutline} />
    </div>
  );
}

/** Tells of warnings whose previews are scrolled out of view or behind another tab. */
export function WarningCount() {
  const { site, picture } = useStage();
  const count = site.aliases.filter((alias) => cropWarnings(picture, alias, site).length > 0).length;
  if (count === 0) return null;
  return (
    <Badge tone="warning" icon="warning">
      {count}
      <span className={offscreen}> with warnings</span>
    </Badge>
  );
}
