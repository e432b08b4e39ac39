import type { ImageRecord } from '@/lib/crop';
import type { HistoryEntry } from '@/lib/support/apiTypes';
import { recordUrl, wholePictureUrl } from '../api/pictureUrls';
import { useItems } from '../api/useItems';
import { Button, ButtonRow } from '../ui/Button';
import { Dialog } from '../ui/Dialog';
import { muted } from '../ui/text';
import styles from './ConflictDialog.module.css';
import { Miniature } from './stage/Miniature';
import { atRotation, useEditor } from './state/context';
import { changedParts, describeParts, type Draft } from './state/draft';

const TEXTS = [
  ['alt', 'Alt text'],
  ['caption', 'Caption'],
  ['credit', 'Credit'],
  ['copyright', 'Copyright'],
  ['tags', 'Tags'],
  ['path', 'Path'],
] as const;

export function ConflictDialog() {
  const { conflict } = useEditor();
  return conflict ? <Comparison theirs={conflict} /> : null;
}

function Comparison({ theirs }: { theirs: ImageRecord }) {
  const { editor, site, record, draft } = useEditor();
  const { items } = useItems<HistoryEntry>(`${recordUrl(record)}/history`);
  const author = items?.find(({ version }) => version === theirs.version)?.author ?? 'Someone else';
  const clashes = changedParts(draft, theirs).filter(
    (part) =>
      part !== 'tags' && [draft, theirs].every((version) => changedParts(record, version).includes(part)),
  );

  const side = (title: string, version: Draft, file: ImageRecord) => {
    const parts = changedParts(record, version);
    const hasNewFile = file.bytes !== record.bytes;
    const shown = atRotation(file, version.rotation);
    const changes = [hasNewFile && 'file', describeParts(parts, site.aliases)].filter(Boolean).join(', ');
    return (
      <section aria-label={title}>
        <h3>{title}</h3>
        <Miniature size={shown} url={wholePictureUrl(shown, site)} framing={version} />
        <p className={muted}>{changes ? `Changed: ${changes}` : 'Reviewed it as it was'}</p>
        {TEXTS.filter(([part]) => parts.includes(part)).map(([part, label]) => (
          <p key={part}>
            {label}: “{[version[part]].flat().join(', ')}”
          </p>
        ))}
      </section>
    );
  };

  return (
    <Dialog
      title={`${author} saved this picture while you were editing`}
      wide
      onClose={editor.postponeConflict}
    >
      <div className={styles.sides}>
        {side('Yours', draft, record)}
        {side('Theirs', theirs, theirs)}
      </div>
      <p>
        {clashes.length > 0
          ? `You both changed: ${describeParts(clashes, site.aliases)}. All other changes are kept. Nothing is lost either way: theirs stay in the history, and Undo brings back yours.`
          : 'You changed different things, so both can be kept.'}
      </p>
      <ButtonRow end>
        <Button onClick={editor.postponeConflict}>Keep editing</Button>
        {clashes.length > 0 && <Button onClick={() => editor.settleConflict('theirs')}>Use theirs</Button>}
        <Button variant="primary" onClick={() => editor.settleConflict('mine')}>
          {clashes.length > 0 ? 'Save mine' : 'Save both'}
        </Button>
      </ButtonRow>
    </Dialog>
  );
}
