import { useState } from 'react';
import type { Suggestion } from '@/lib/crop';
import { Badge } from '../../ui/Badge';
import { Button, ButtonRow } from '../../ui/Button';
import { countOf } from '../../ui/text';
import { HelpDialog } from '../HelpDialog';
import { useEditor } from '../state/context';
import { FramingTools, framingHint } from './FramingTools';
import styles from './Tools.module.css';
import type { SuggestionView } from './useSuggestion';

function evidence({ source: setBy, faces, keepWhole }: Suggestion): string {
  if (keepWhole && setBy === 'faces') return 'A close-up, so the whole head is kept.';
  if (keepWhole) return 'It looks like a product, a logo or a message, so it is kept whole.';
  if (setBy === 'metadata') return 'From a region stored in the file.';
  return setBy === 'faces'
    ? `From ${countOf(faces.length, 'detected face')}.`
    : 'From what stands out in the picture.';
}

export function Tools({ suggestion }: { suggestion: SuggestionView }) {
  const { editor, site, record, draft, task } = useEditor();
  const [showsHelp, setShowsHelp] = useState(false);
  const { shown, isInUse, foundNothing } = suggestion;
  const isBusy = Boolean(task);
  const hint = framingHint(draft);

  return (
    <div className={styles.tools}>
      <p aria-live="polite">
        {shown && (
          <Badge tone="accent" icon="suggest">
            Suggestion
          </Badge>
        )}
        {shown ? evidence(shown) : foundNothing ? 'CropUp finds nothing to suggest for this picture.' : hint}
      </p>
      <ButtonRow>
        {(shown || isInUse) && (
          <Button small icon="check" idle={isBusy} onClick={suggestion.accept}>
            Accept
          </Button>
        )}
        {shown && !isInUse && (
          <Button small onClick={suggestion.dismiss}>
            Dismiss
          </Button>
        )}
        {site.canSuggest && (
          <Button small idle={isBusy} onClick={suggestion.ask}>
            {record.suggestion ? 'Suggest again' : 'Suggest'}
          </Button>
        )}
        <FramingTools />
        <div className={styles.turns}>
          <Button small variant="quiet" icon="turnLeft" label="Turn left" onClick={() => editor.turn(-90)} />
          <Button small variant="quiet" icon="turnRight" label="Turn right" onClick={() => editor.turn(90)} />
          <Button
            small
            className={styles.help}
            variant="quiet"
            icon="keys"
            label="Gestures and keys"
            onClick={() => setShowsHelp(true)}
          />
        </div>
      </ButtonRow>
      {showsHelp && <HelpDialog onClose={() => setShowsHelp(false)} />}
    </div>
  );
}
