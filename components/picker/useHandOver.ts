import type { PublicConfig } from '@/lib/crop';
import { hasChanges } from '../editor/state/DraftStore';
import type { OpenPicture } from '../editor/state/OpenPicture';
import { usePicker } from './context';
import { PICKED, type PickedMessage } from './message';

/** The CMS's page closes this window once it has the picture. */
const PATIENCE_MS = 3000;

/** In the picker, gives a function that saves the picture as reviewed and sends its record to the CMS's page. */
export function useHandOver(editor: OpenPicture, config: PublicConfig): (() => Promise<void>) | undefined {
  const origin = usePicker();
  if (!origin) return undefined;

  return async () => {
    // More may have been changed while the save was on its way.
    if (!(await editor.save({ isReview: true })) || hasChanges(editor.snapshot())) return;
    const page = opener as Window | null;
    if (!page || page.closed) {
      return editor.showError(
        `The picture is saved, but the page at ${origin} is closed, or its Cross-Origin-Opener-Policy cuts it off from this window.`,
      );
    }
    const message: PickedMessage = { type: PICKED, image: { ...editor.snapshot().record, config } };
    page.postMessage(message, origin);
    setTimeout(
      () =>
        editor.showError(
          `The picture is saved, but the page at ${origin} did not take it. Close this window and pick again from there.`,
        ),
      PATIENCE_MS,
    );
  };
}
