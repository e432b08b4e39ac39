'use client';

import { createContext, use, type ReactNode } from 'react';

const PickerContext = createContext<string | undefined>(undefined);

/** Marks a page as shown for a CMS. `origin` must be one that the server has checked. */
export const PickingFor = ({ origin, children }: { origin?: string; children: ReactNode }) => (
  <PickerContext value={origin}>{children}</PickerContext>
);

/** The origin of the page that is waiting for a picture, if one is. */
export const usePicker = () => use(PickerContext);
