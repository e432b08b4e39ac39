import { openWarnings } from '@/lib/crop/warnings';
import { Badge } from '../../ui/Badge';
import { Button, ButtonRow } from '../../ui/Button';
import { Icon } from '../../ui/Icon';
import { countOf, muted, offscreen } from '../../ui/text';
import { focusStage } from '../stage/focusStage';
import { useEditor } from '../state/context';
import styles from './PreviewPanel.module.css';

const REASONS = {
  'area-cut': 'The area is cut in',
  'too-few-pixels': 'Too few pixels for',
  'zone-covered': 'The zone cannot be kept clear in',
};

const MOST_NAMED = 2;

/** Why some of the small crops are marked, and what can be done about it. */
export function WarningSummary() {
  const { editor, site, picture } = useEditor();
  const open = openWarnings(picture, site);
  if (open.length === 0) return <p className={muted}>Choose a crop to set it by hand.</p>;

  const sentences = Object.entries(REASONS).flatMap(([kind, reason]) => {
    const names = open.filter(({ warning }) => warning === kind).map(({ alias }) => alias.name);
    if (names.length === 0) return [];
    return `${reason} ${names.length > MOST_NAMED ? countOf(names.length, 'crop') : names.join(' and ')}.`;
  });
  const canKeepWhole = open.some(({ warning, alias }) => warning === 'area-cut' && alias.keepWhole !== false);
  return (
    <>
      <p className={styles.reasons}>
        <Icon name="warning" size={15} />
        {sentences.join(' ')}
      </p>
      <ButtonRow>
        {canKeepWhole && !picture.keepWhole && (
          <Button small onClick={editor.keepWhole}>
            Never cut it
          </Button>
        )}
        <AcceptWarnings />
      </ButtonRow>
    </>
  );
}

export function AcceptWarnings() {
  const { editor, site, picture, task } = useEditor();
  if (openWarnings(picture, site).length === 0) return null;
  function accept() {
    focusStage();
    void editor.save({ isReview: true });
  }
  return (
    <Button small idle={Boolean(task)} title="Saves the picture as reviewed" onClick={accept}>
      Accept warnings
    </Button>
  );
}

/** Tells of warnings whose previews are scrolled out of view or behind another tab. */
export function WarningCount() {
  const { site, picture } = useEditor();
  const count = new Set(openWarnings(picture, site).map(({ alias }) => alias)).size;
  if (count === 0) return null;
  return (
    <Badge tone="warning" icon="warning">
      {count}
      <span className={offscreen}> with warnings</span>
    </Badge>
  );
}
