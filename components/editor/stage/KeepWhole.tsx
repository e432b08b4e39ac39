import { useState } from 'react';
import type { Fill } from '@/lib/crop';
import { Field, controlClass } from '../../ui/Field';
import { useStage } from './context';
import styles from './Tools.module.css';

export function KeepWhole() {
  const { editor, draft } = useStage();
  const { keepWhole, fill } = draft;
  const isColour = fill.startsWith('#');
  // So that a look at another kind of fill does not lose the colour that was picked.
  const [colour, setColour] = useState<Fill>('#ffffff');
  if (isColour && fill !== colour) setColour(fill);

  return (
    <div className={styles.keepWhole}>
      <Field
        label="Never cut this"
        type="checkbox"
        role="switch"
        checked={keepWhole}
        onChange={({ target }) =>
          target.checked ? void editor.keepWhole() : editor.change({ keepWhole: false })
        }
      />
      {/* They keep their space while hidden, or the picture above would move. */}
      <select
        className={controlClass}
        aria-label="Fill"
        data-hidden={!keepWhole}
        value={isColour ? 'colour' : fill}
        onChange={({ target }) =>
          editor.change({ fill: target.value === 'colour' ? colour : (target.value as Fill) })
        }
      >
        <option value="colour">Fill: colour</option>
        <option value="blur">Fill: blur</option>
        <option value="transparent">Fill: transparent</option>
      </select>
      <input
        type="color"
        className={controlClass}
        aria-label="Fill colour"
        data-hidden={!keepWhole || !isColour}
        value={colour}
        onChange={({ target }) => editor.change({ fill: target.value as Fill }, 'fill')}
      />
    </div>
  );
}
