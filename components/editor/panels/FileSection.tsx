import { useState } from 'react';
import { withBase } from '@/lib/support/basePath';
import { recordUrl } from '../../api/pictureUrls';
import { reasonOf, request } from '../../api/request';
import { sourceLabel } from '../../api/sourceLabel';
import { Button, ButtonLink, ButtonRow } from '../../ui/Button';
import { FormDialog } from '../../ui/Dialog';
import { FileButton } from '../../ui/FileButton';
import { countOf, describeBytes, describeSize } from '../../ui/text';
import { Time } from '../../ui/Time';
import { useToast } from '../../ui/Toasts';
import { sizeProblem } from '../../upload/sendFile';
import { LinkDialog } from '../links/LinkDialog';
import { useEditor } from '../state/context';
import styles from './Details.module.css';
import list from './Facts.module.css';

export function FileSection({ onTrashed }: { onTrashed(): void }) {
  const { editor, site, record, task, isDirty } = useEditor();
  const [dialog, setDialog] = useState<'links' | 'trash'>();
  const toast = useToast();
  const close = () => setDialog(undefined);
  const { format, frames, source, missing } = record;
  const isUpload = source === undefined;
  const mounted = site.sources.find(({ name }) => name === source);

  async function replace([file]: File[]) {
    if (!file) return;
    const problem = sizeProblem(file, site.limits.maxUploadBytes);
    if (problem) editor.showError(problem);
    else if (await editor.replaceFile(file))
      toast({ text: 'The file is replaced. The old one is in the history.' });
  }

  async function trash() {
    await request('DELETE', recordUrl(record));
    const undo = () =>
      request('POST', `${recordUrl(record)}/restore`, {}).then(
        () => toast({ text: `${record.path} is back in the library.` }),
        (error: unknown) => toast({ text: reasonOf(error), isError: true }),
      );
    toast({ text: `${record.path} is in the trash.`, undo });
    onTrashed();
  }

  return (
    <div className={styles.file}>
      <dl className={list.facts}>
        <dt>Size</dt>
        <dd>{describeSize(record)} pixels</dd>
        <dt>File</dt>
        <dd>
          {format.toUpperCase()}, {describeBytes(record.bytes)}
          {frames > 1 && `, ${countOf(frames, format === 'pdf' || format === 'tiff' ? 'page' : 'frame')}`}
        </dd>
        {!isUpload && (
          <>
            <dt>Source</dt>
            <dd>
              {mounted
                ? `${sourceLabel(mounted)} (${mounted.kind} ${mounted.location})`
                : `${source} (not mounted)`}
            </dd>
          </>
        )}
        <dt>{isUpload ? 'Uploaded' : 'Found'}</dt>
        <dd>
          <Time iso={record.createdAt} />
        </dd>
      </dl>
      <ButtonRow>
        {!missing && (
          <ButtonLink icon="download" href={withBase(`${recordUrl(record)}/original`)} download>
            Download original
          </ButtonLink>
        )}
        {isUpload && (
          <FileButton pick="file" icon="upload" idle={Boolean(task)} onFiles={replace}>
            Replace file
          </FileButton>
        )}
        <Button icon="link" onClick={() => setDialog('links')}>
          Copy URL
        </Button>
        <Button variant="danger" icon="trash" onClick={() => setDialog('trash')}>
          Move to trash
        </Button>
      </ButtonRow>
      {dialog === 'links' && <LinkDialog name="the whole picture" args={{}} onClose={close} />}
      {dialog === 'trash' && (
        <FormDialog
          title="Move this picture to the trash?"
          submitLabel="Move to trash"
          isDestructive
          onSubmit={trash}
          onClose={close}
        >
          <p>
            Its URLs stop working until it is restored.{!isUpload && ' The file stays in its source.'}
            {isDirty && ' Your unsaved changes are discarded.'}
          </p>
        </FormDialog>
      )}
    </div>
  );
}
