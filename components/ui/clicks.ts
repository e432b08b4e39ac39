import type { MouseEvent } from 'react';

/** Whether a click on a link asks the browser for another tab or window, or for a download. */
export const leadsElsewhere = ({ ctrlKey, metaKey, shiftKey, altKey }: MouseEvent): boolean =>
  ctrlKey || metaKey || shiftKey || altKey;
