import { Notices } from '../ui/Notices';
import { useEditor } from './state/context';

const MISSING =
  'The file is missing from its source, so its URLs answer 404. The edits wait for it to come back.';
const RESHAPED =
  'The file has another shape than when it was marked. Check the crops, and save it as reviewed.';

export function FileNotices() {
  const { missing, reviewed, focusSource, notices } = useEditor().record;
  const isReshaped = !reviewed && (focusSource === 'editor' || focusSource === 'import');
  return <Notices notices={[...(missing ? [MISSING] : isReshaped ? [RESHAPED] : []), ...notices]} />;
}
