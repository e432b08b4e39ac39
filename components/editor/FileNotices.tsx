import { useState } from 'react';
import { isBackInReview } from '@/lib/crop/marked';
import { Notices } from '../ui/Notices';
import { NewFileDialog } from './NewFileDialog';
import { useEditor } from './state/context';

const MISSING =
  'The file is missing from its source, so its URLs answer 404. The edits wait for it to come back.';
const RESHAPED =
  'The marks were made for another file, which may have had another shape. Check the crops, and save.';

export function FileNotices() {
  const { record } = useEditor();
  const { missing, notices, bytes } = record;
  const isReshaped = !missing && isBackInReview(record);
  // The dialog opens again when the file changes, but not after other saves.
  const [askedAbout, setAskedAbout] = useState<number>();
  return (
    <>
      <Notices notices={[...(missing ? [MISSING] : isReshaped ? [RESHAPED] : []), ...notices]} />
      {isReshaped && askedAbout !== bytes && <NewFileDialog onClose={() => setAskedAbout(bytes)} />}
    </>
  );
}
