export { FocusEditor } from '../../components/focus/FocusEditor';
export type { FocusEditorProps, FocusValue } from '../../components/focus/types';
