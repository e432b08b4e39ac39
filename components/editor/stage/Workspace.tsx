import { atPoint, atRect } from '../../ui/placement';
import { classes } from '../../ui/text';
import type { Outline } from '../previews/Previews';
import { PreviewStrip } from '../previews/PreviewStrip';
import { useEditor } from '../state/context';
import { sameFraming } from '../state/draft';
import marks from './marks.module.css';
import { OutlinedWindow } from './OutlinedWindow';
import { Stage } from './Stage';
import { Tools } from './Tools';
import { useSuggestion } from './useSuggestion';
import { Zoomable } from './Zoomable';

/** The picture, what is shown over it, and the tools beneath it. */
export function Workspace({ outlined }: { outlined?: Outline }) {
  const { picture } = useEditor();
  const suggestion = useSuggestion();
  const { shown } = suggestion;

  return (
    <Zoomable>
      <Stage autoFocus ownsWheel isSuggested={suggestion.isInUse}>
        {shown?.faces.map((face, index) => (
          <div
            key={index}
            role="img"
            aria-label="Detected face"
            className={marks.face}
            style={atRect(face)}
          />
        ))}
        {shown && !sameFraming(shown, picture) && (
          <>
            {shown.area && <div className={marks.proposal} style={atRect(shown.area)} />}
            <div
              role="img"
              aria-label="Suggested focus"
              className={classes(marks.focus, marks.proposal)}
              style={atPoint(shown.focus)}
            />
          </>
        )}
        {outlined && <OutlinedWindow {...outlined} />}
      </Stage>
      <PreviewStrip />
      <Tools suggestion={suggestion} />
    </Zoomable>
  );
}
