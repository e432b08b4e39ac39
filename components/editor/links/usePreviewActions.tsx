import { useState, type ReactNode } from 'react';
import { recordUrl } from '../../api/pictureUrls';
import { reasonOf, requestFile } from '../../api/request';
import { Button, ButtonRow } from '../../ui/Button';
import { Dialog } from '../../ui/Dialog';
import { useToast } from '../../ui/Toasts';
import type { StageState } from '../stage/context';
import { useEditor } from '../state/context';
import { AliasDialog } from './AliasDialog';
import { LinkDialog } from './LinkDialog';

/** The browser reads a file's URL some time after the click. */
const URL_KEPT_MS = 60_000;

function saveToDisk(file: File): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_KEPT_MS);
}

/** A preview's download, link and alias actions, with the dialog that they open. */
export function usePreviewActions() {
  const { editor, record, isDirty } = useEditor();
  const [dialog, setDialog] = useState<ReactNode>();
  const toast = useToast();
  const close = () => setDialog(undefined);

  async function download(alias?: string) {
    close();
    toast({ text: 'Making the download…' });
    try {
      const file = await requestFile(`${recordUrl(record)}/${alias ? `crops/${alias}` : 'crops.zip'}`);
      saveToDisk(file);
      toast({ text: `${file.name} is downloaded.` });
    } catch (error) {
      toast({ text: reasonOf(error), isError: true });
    }
  }

  async function saveAndDownload(alias?: string) {
    close();
    if (await editor.save()) await download(alias);
  }

  const askFirst = (alias?: string) => (
    <Dialog title="Save your changes first?" onClose={close}>
      <p>A download shows the picture as it is saved.</p>
      <ButtonRow end>
        <Button onClick={() => download(alias)}>Download without them</Button>
        <Button variant="primary" onClick={() => saveAndDownload(alias)}>
          Save and download
        </Button>
      </ButtonRow>
    </Dialog>
  );

  const actions: StageState['actions'] = {
    showLinks: (name, args) => setDialog(<LinkDialog name={name} args={args} onClose={close} />),
    download: (alias) => (isDirty ? setDialog(askFirst(alias)) : void download(alias)),
    showAlias: (size) => setDialog(<AliasDialog size={size} onClose={close} />),
  };
  return { actions, dialog };
}
