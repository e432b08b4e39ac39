/** Module state, because the editor is remounted for each picture. */
let carried: { label: string } | undefined;

/** Notes the field of a tab that someone is typing in, if any, so that they can go on with the next picture. */
export function carryTypingPlace(): void {
  const field = document.activeElement;
  const isText =
    field instanceof HTMLTextAreaElement || (field instanceof HTMLInputElement && field.type === 'text');
  const label = isText && field.closest('[role=tabpanel]') && field.labels?.[0]?.textContent;
  carried = label ? { label } : undefined;
}

/** For a picture that has just opened. It takes the keyboard from the stage, where a key moves or deletes marks. */
export function resumeTyping(): void {
  const labels = [...document.querySelectorAll('label')];
  labels.find(({ textContent }) => textContent === carried?.label)?.control?.focus();
}
