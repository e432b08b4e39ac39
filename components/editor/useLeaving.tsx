import { useRouter } from 'next/navigation';
import { useState, useTransition, type MouseEvent } from 'react';
import { libraryUrl } from '../library/listQuery';
import { Button, ButtonRow } from '../ui/Button';
import { leadsElsewhere } from '../ui/clicks';
import { Dialog } from '../ui/Dialog';
import { useWindowEvent } from '../ui/hooks';
import { EndDialog } from './review/EndDialog';
import { carryTypingPlace } from './review/typingPlace';
import type { Review, Step } from './review/useReview';
import { hasChanges } from './state/DraftStore';
import type { OpenPicture } from './state/OpenPicture';

export type Leaving = ReturnType<typeof useLeaving>;

/** Handles every way of leaving the editor, and asks before changes are lost. */
export function useLeaving(editor: OpenPicture, { query, place, previous, next, afterTrash }: Review) {
  const router = useRouter();
  const [isUnderWay, startTransition] = useTransition();
  const [wanted, setWanted] = useState<Step>();
  const [hasEnded, setEnded] = useState(false);
  const back = { url: libraryUrl(query) };
  const total = place?.total ?? 1;
  const isDirty = () => hasChanges(editor.snapshot());
  const stay = () => setWanted(undefined);

  useWindowEvent('beforeunload', (event) => {
    if (isDirty() || editor.snapshot().task === 'replacing') event.preventDefault();
  });

  function go({ url, onTaken }: Step) {
    if (!onTaken) return location.assign(url);
    onTaken();
    carryTypingPlace();
    // Replacing keeps a whole batch in one history entry, so that Back always leaves the document.
    startTransition(() => router.replace(url));
  }

  // More may have been changed while the save was on its way.
  const saveAll = async (isReview = false) => (await editor.save({ isReview })) && !isDirty();

  async function saveAndGo(step: Step) {
    stay();
    if (await saveAll()) go(step);
  }

  async function saveAndNext() {
    if (isUnderWay || !(await saveAll(true))) return;
    if (next || total === 1) go(next ?? back);
    else setEnded(true);
  }

  function discardAndGo(step: Step) {
    stay();
    editor.discard();
    go(step);
  }

  const link = (step: Step) => ({
    href: step.url,
    onClick(event: MouseEvent) {
      if (leadsElsewhere(event)) return;
      event.preventDefault();
      if (isDirty()) setWanted(step);
      else go(step);
    },
  });

  return {
    isUnderWay,
    place,
    backLink: link(back),
    previousLink: previous && link(previous),
    nextLink: next && link(next),
    saveAndNext,
    abandon: () => discardAndGo(afterTrash ?? back),
    dialog: wanted ? (
      <Dialog title="Save your changes?" onClose={stay}>
        <p>This picture has changes that are not saved.</p>
        <ButtonRow end>
          <Button onClick={stay}>Keep editing</Button>
          <Button variant="danger" onClick={() => discardAndGo(wanted)}>
            Discard
          </Button>
          <Button variant="primary" onClick={() => saveAndGo(wanted)}>
            Save
          </Button>
        </ButtonRow>
      </Dialog>
    ) : (
      hasEnded && <EndDialog query={query} total={total} onClose={() => setEnded(false)} />
    ),
  };
}
