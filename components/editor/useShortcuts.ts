import { useWindowEvent } from '../ui/hooks';

type Command = 'save' | 'saveAndNext' | 'undo' | 'redo';

function commandFor({ key, shiftKey, target }: KeyboardEvent): Command | undefined {
  const pressed = key.toLowerCase();
  if (pressed === 's') return 'save';
  if (pressed === 'enter') return 'saveAndNext';
  // A text field has an undo of its own.
  if (target instanceof Element && target.matches('textarea, input:not([type=checkbox])')) return undefined;
  if (pressed === 'z') return shiftKey ? 'redo' : 'undo';
  return pressed === 'y' ? 'redo' : undefined;
}

export function useShortcuts(commands: Record<Command, () => unknown>): void {
  useWindowEvent('keydown', (event) => {
    // AltGr, with which many layouts type letters, arrives as Ctrl and Alt.
    const command = (event.ctrlKey || event.metaKey) && !event.altKey && commandFor(event);
    if (!command || document.querySelector('dialog[open]')) return;
    event.preventDefault();
    // A key held down must not mark a whole batch as reviewed.
    if (!(event.repeat && command === 'saveAndNext')) commands[command]();
  });
}
