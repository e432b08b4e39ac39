import { useRef } from 'react';
import { defaultFill } from '@/lib/crop/keepWhole';
import type { StageState } from '../editor/stage/context';
import type { FocusEditorProps, FocusValue } from './types';

/** Only the edits, since the value may be a whole record. A database gives null for what is not set. */
const complete = (value: FocusEditorProps['value']): FocusValue => ({
  focus: value?.focus ?? { x: 0.5, y: 0.5 },
  area: value?.area ?? null,
  overrides: value?.overrides ?? {},
  keepWhole: value?.keepWhole ?? false,
  fill: value?.fill ?? defaultFill(),
});

/** Hands the stage's changes to the owner of the value. It keeps only what Escape needs to take a drag back. */
export function useControlledEdits({
  value,
  onChange,
}: FocusEditorProps): Pick<StageState, 'draft' | 'editor'> {
  const draft = complete(value);
  const begun = useRef<{ gesture: unknown; from: FocusValue }>(undefined);

  const change: StageState['editor']['change'] = (changes, gesture) => {
    if (!begun.current || begun.current.gesture !== gesture) begun.current = { gesture, from: draft };
    onChange(complete({ ...draft, ...changes }));
  };

  function cancel(gesture: unknown) {
    if (begun.current && begun.current.gesture === gesture) onChange(begun.current.from);
  }

  return { draft, editor: { change, cancel, keepWhole: () => change({ keepWhole: true }) } };
}
