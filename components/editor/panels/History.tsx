import { NO_DESCRIPTION } from '@/lib/library/description';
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
  trash: 'Moved to the trash',
  find: 'Found in its source',
  change: 'The file changed in its source',
  move: 'The file moved in its source',
};

export function History() {
  const { editor, site, record, task, isDirty } = useEditor();
  const { items = [], error } = useItems<HistoryEntry>(`${recordUrl(record)}/history`, record.version);
  const toast = useToast();

  function describe(entry: HistoryEntry, before?: HistoryEntry): string {
    if (before?.action === 'trash') return 'Restored from the trash';
    // A field that an older save did not record counts as unchanged, except the description, which was empty.
    const changed = before
      ? changedParts(
          { ...record, ...entry, ...NO_DESCRIPTION, ...before },
          { ...record, ...NO_DESCRIPTION, ...entry },
        )
      : [];
    const parts = changed.filter((part) => part !== 'private');
    const privacy =
      changed.includes('private') || (!before && entry.private)
        ? entry.private
          ? 'Made private'
          : 'Made public'
        : undefined;
    const edit = parts.length > 0 ? `Changed ${describeParts(parts, site.aliases)}` : undefined;
    const texts = entry.action === 'edit' ? [edit, privacy] : [ACTIONS[entry.action], privacy];
    return texts.filter(Boolean).join(' · ') || (entry.private === undefined ? ACTIONS.edit : 'Reviewed it');
  }

  async function restore(entry: HistoryEntry) {
    const text = `Save ${entry.version} is restored.${isDirty ? ' Undo brings back your unsaved changes.' : ''}`;
    if (await editor.restore(entry)) toast({ text });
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
                onClick={() => restore(entry)}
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
