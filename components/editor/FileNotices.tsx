import { useState } from 'react';
import type { ImageRecord } from '@/lib/crop';
import { Notices } from '../ui/Notices';
import { NewFileDialog } from './NewFileDialog';
import { useEditor } from './state/context';

const MISSING =
  'The file is missing from its source, so its URLs answer 404. The edits wait for it to come back.';
const RESHAPED =
  'The marks were made for another file, which may have had another shape. Check the crops, and save.';

const hasMarksOfAnotherFile = ({ reviewed, focusSource, missing }: ImageRecord) =>
  !reviewed && !missing && (focusSource === 'editor' || focusSource === 'import');

export function FileNotices() {
  const { record } = useEditor();
  const { missing, notices, bytes } = record;
  const isReshaped = hasMarksOfAnotherFile(record);
  // Another file asks again, but a save of the alt text does not.
  const [askedAbout, setAskedAbout] = useState<number>();
  return (
    <>
      <Notices notices={[...(missing ? [MISSING] : isReshaped ? [RESHAPED] : []), ...notices]} />
      {isReshaped && askedAbout !== bytes && <NewFileDialog onClose={() => setAskedAbout(bytes)} />}
    </>
  );
}
