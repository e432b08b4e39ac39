import { cropWarnings } from '@/lib/crop';
import { Icon } from '../../ui/Icon';
import { CropView } from '../../ui/WindowView';
import { useStage } from '../stage/context';
import styles from './PreviewStrip.module.css';

/** On a narrow screen the previews lie below the fold. These small copies stay in view during a drag. */
export function PreviewStrip() {
  const { site, picture, layers } = useStage();
  return (
    <div className={styles.strip} aria-hidden>
      {site.aliases.map((alias) => {
        const ratio = alias.width / alias.height;
        return (
          <div key={alias.alias} style={{ aspectRatio: ratio, width: `calc(var(--height) * ${ratio})` }}>
            <CropView picture={picture} layers={layers} args={{ alias: alias.alias }} config={site} />
            {cropWarnings(picture, alias, site).length > 0 && (
              <span>
                <Icon name="warning" size={13} />
              </span>
            )}
          </div>
        );
      })}
    </div>
  );
}
