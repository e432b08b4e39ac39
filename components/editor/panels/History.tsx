import type { HistoryAction, HistoryEntry } from '@/lib/support/apiTypes';
import { recordUrl } from '../../api/pictureUrls';
import { useItems } from '../../api/useItems';
import { Badge } from '../../ui/Badge';
import { Button } from '../../ui/Button';
import { ErrorMessage } from '../../ui/ErrorMessage';
import { Row } from '../../ui/Row';
import { Time } from '../../ui/Time';
import { useToast } from '../../ui/Toasts';
import { useEditor } from '../state/context';
import { changedParts, describeParts } from '../state/draft';

const ACTIONS: Record<HistoryAction, string> = {
  upload: 'Uploaded',
  edit: 'Saved',
  replace: 'Replaced the file',
  restore: 'Restored',
  suggest: 'Asked for a suggestion',
  import: 'Imported',
};

export function History() {
  const { editor, site, record, task, isDirty } = useEditor();
  const { items = [], error } = useItems<HistoryEntry>(`${recordUrl(record)}/history`, record.version);
  const toast = useToast();

  function describe(entry: HistoryEntry, before?: HistoryEntry): string {
    const parts =
      entry.action === 'edit' && before
        ? changedParts({ ...record, ...before }, { ...record, ...entry })
        : [];
    return parts.length > 0 ? `Changed ${describeParts(parts, site.aliases)}` : ACTIONS[entry.action];
  }

  async function restore(version: number) {
    const text = `Save ${version} is restored.${isDirty ? ' Undo brings back your unsaved changes.' : ''}`;
    if (await editor.restore(version)) toast({ text });
  }

  return (
    <>
      <ErrorMessage>{error}</ErrorMessage>
      <ol aria-label="Saves">
        {items.map((entry, index) => (
          <Row
            key={entry.version}
            title={describe(entry, items[index + 1])}
            detail={
              <>
                Save {entry.version} · {entry.author} · <Time iso={entry.createdAt} />
              </>
            }
          >
            {index === 0 ? (
              <Badge>Current</Badge>
            ) : (
              <Button
                small
                label={`Restore save ${entry.version}`}
                idle={Boolean(task)}
                onClick={() => restore(entry.version)}
              >
                Restore
              </Button>
            )}
          </Row>
        ))}
      </ol>
    </>
  );
}
