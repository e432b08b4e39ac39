import { CENTRE } from '@/lib/crop/rect';
import { Button, ButtonRow } from '../ui/Button';
import { Dialog } from '../ui/Dialog';
import { countOf } from '../ui/text';
import styles from './ConflictDialog.module.css';
import { Miniature } from './stage/Miniature';
import { useEditor } from './state/context';
import type { Draft } from './state/draft';

/** Asks what to keep of marks that were made for another file. The answer goes into the draft, to be looked at. */
export function NewFileDialog({ onClose }: { onClose(): void }) {
  const { editor, site, picture, pictureUrl } = useEditor();
  const { focus = CENTRE, area = null, keepWhole = false, fill = picture.fill } = picture.suggestion ?? {};
  const overridden = site.aliases.filter(({ alias }) => Object.hasOwn(picture.overrides, alias));

  const choose = (changes: Partial<Draft>) => () => {
    editor.change(changes);
    editor.keepMarks();
    onClose();
  };

  return (
    <Dialog title="The file has changed. What do you want to keep?" wide onClose={onClose}>
      <div className={styles.sides}>
        <section aria-label="The old marks">
          <h3>The old marks</h3>
          <Miniature size={picture} url={pictureUrl} framing={picture} />
        </section>
        <section aria-label="Afresh">
          <h3>Afresh</h3>
          <Miniature size={picture} url={pictureUrl} framing={{ focus, area }} />
        </section>
      </div>
      <p>
        {overridden.length > 0 &&
          `It also has ${countOf(overridden.length, 'override')} drawn on the old file: ${overridden.map(({ name }) => name).join(', ')}. `}
        Sites get crops from the old marks until you save.
      </p>
      <ButtonRow end>
        <Button variant="primary" onClick={choose({ overrides: {} })}>
          Keep focus and area
        </Button>
        {overridden.length > 0 && <Button onClick={choose({})}>Keep overrides too</Button>}
        <Button onClick={choose({ focus, area, keepWhole, fill, overrides: {} })}>Start afresh</Button>
      </ButtonRow>
    </Dialog>
  );
}
