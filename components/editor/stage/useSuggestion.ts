import { useState } from 'react';
import { useEditor } from '../state/context';
import { sameFraming } from '../state/draft';
import { focusStage } from './focusStage';

export type SuggestionView = ReturnType<typeof useSuggestion>;

export function useSuggestion() {
  const { editor, saved: record, draft } = useEditor();
  const [wasAskedFor, setAskedFor] = useState(false);
  const { suggestion } = record;
  /** The draft's focus and area are CropUp's own, and nobody has confirmed them. */
  const isInUse = !['editor', 'import', 'none'].includes(record.focusSource) && sameFraming(draft, record);
  const found = suggestion?.source === 'none' ? null : suggestion;
  const shown = isInUse || wasAskedFor ? found : null;

  return {
    isInUse,
    shown,
    foundNothing: wasAskedFor && !found,
    ask: async () => setAskedFor(await editor.suggest()),
    dismiss: () => setAskedFor(false),
    accept() {
      if (shown)
        editor.change({
          focus: shown.focus,
          area: shown.area,
          ...(!isInUse && { keepWhole: shown.keepWhole ?? false, fill: shown.fill ?? draft.fill }),
        });
      setAskedFor(false);
      focusStage();
      void editor.save({ isReview: true });
    },
  };
}
