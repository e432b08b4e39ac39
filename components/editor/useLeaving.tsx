import { useRouter } from 'next/navigation';
import { useState, useTransition, type MouseEvent } from 'react';
import { Button, ButtonRow } from '../ui/Button';
import { Dialog } from '../ui/Dialog';
import { useWindowEvent } from '../ui/hooks';
import { hasChanges, type OpenPicture } from './state/OpenPicture';

export type Leaving = ReturnType<typeof useLeaving>;

/** Every way out of the editor, none of which loses changes unasked. */
export function useLeaving(editor: OpenPicture, backUrl: string, nextUrl: string | undefined) {
  const router = useRouter();
  const [isUnderWay, startTransition] = useTransition();
  const [wantedUrl, setWantedUrl] = useState<string>();
  const isDirty = () => hasChanges(editor.snapshot());
  const stay = () => setWantedUrl(undefined);

  useWindowEvent('beforeunload', (event) => {
    if (isDirty() || editor.snapshot().task === 'replacing') event.preventDefault();
  });

  function go(url: string) {
    // Replacing keeps a whole batch in one history entry, so that Back always leaves the document.
    if (url === nextUrl) startTransition(() => router.replace(url));
    else location.assign(url);
  }

  async function saveAndGo(url: string, isReview = false) {
    stay();
    // More may have been changed while the save was on its way.
    if ((await editor.save({ isReview })) && !isDirty()) go(url);
  }

  function discardAndGo(url: string) {
    stay();
    editor.discard();
    go(url);
  }

  const link = (href: string) => ({
    href,
    onClick(event: MouseEvent) {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      if (isDirty()) setWantedUrl(href);
      else go(href);
    },
  });

  return {
    isUnderWay,
    backLink: link(backUrl),
    nextLink: nextUrl ? link(nextUrl) : undefined,
    saveAndNext: () => isUnderWay || saveAndGo(nextUrl ?? backUrl, true),
    abandon: () => discardAndGo(backUrl),
    dialog: wantedUrl && (
      <Dialog title="Save your changes?" onClose={stay}>
        <p>This picture has changes that are not saved.</p>
        <ButtonRow end>
          <Button onClick={stay}>Keep editing</Button>
          <Button variant="danger" onClick={() => discardAndGo(wantedUrl)}>
            Discard
          </Button>
          <Button variant="primary" onClick={() => saveAndGo(wantedUrl)}>
            Save
          </Button>
        </ButtonRow>
      </Dialog>
    ),
  };
}
