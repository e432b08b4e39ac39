import type { Edits } from '@/lib/crop';
import { Button } from '../../ui/Button';
import { useStage } from './context';
import { addArea } from './framing';
import { KeepWhole } from './KeepWhole';
import { useView } from './Zoomable';

export function framingHint({ area, keepWhole }: Edits): string {
  if (keepWhole)
    return `Every crop shows the whole ${area ? 'area' : 'picture'}, and fills in what is missing.`;
  return area
    ? 'Crops keep the area whole where they can, and always show the focus.'
    : 'Click or tap to set the focus. Drag to draw an area.';
}

/** The tools that need no server. */
export function FramingTools() {
  const { editor, draft } = useStage();
  const { zoom } = useView().view;
  return (
    <>
      <Button
        small
        icon="area"
        onClick={() => editor.change(draft.area ? { area: null } : addArea(draft, zoom))}
      >
        {draft.area ? 'Clear area' : 'Add area'}
      </Button>
      <KeepWhole />
    </>
  );
}
