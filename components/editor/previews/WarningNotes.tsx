import { computeCrop, type Alias } from '@/lib/crop';
import { isVector } from '@/lib/crop/isVector';
import { allWarnings } from '@/lib/crop/warnings';
import { Badge } from '../../ui/Badge';
import { Button } from '../../ui/Button';
import { describeSize } from '../../ui/text';
import { useStage } from '../stage/context';
import styles from './Previews.module.css';
import { WARNINGS } from './warnings';

/** What there is to say under one preview. */
export function WarningNotes({ alias }: { alias: Alias }) {
  const { editor, picture, site } = useStage();
  const alone = { ...site, aliases: [alias] };
  const warnings = allWarnings(picture, alone);
  const isCut = warnings.some(({ warning }) => warning === 'area-cut');
  const drawn = isVector(picture.format) && computeCrop(picture, { alias: alias.alias }, alone).output;
  return (
    <>
      {warnings.map(({ warning, key }) =>
        picture.acceptedWarnings?.includes(key) ? (
          <Badge key={key} icon="check">
            {WARNINGS[warning]} (accepted)
          </Badge>
        ) : (
          <Badge key={key} tone="warning" icon="warning">
            {WARNINGS[warning]}
          </Badge>
        ),
      )}
      {drawn && drawn.width < alias.width && <Badge>{describeSize(drawn)}, or any size with Z</Badge>}
      {isCut && !picture.keepWhole && alias.keepWhole !== false && (
        <Button
          small
          variant="quiet"
          className={styles.offer}
          label={`Never cut it, in ${alias.name} or elsewhere`}
          onClick={editor.keepWhole}
        >
          Never cut it
        </Button>
      )}
    </>
  );
}
