import type { CropArgs } from '@/lib/crop';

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
