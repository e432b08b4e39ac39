'use client';

import { createContext, use, type ReactNode } from 'react';

const LocalContext = createContext(false);

export const LocalIf = ({ isLocal, children }: { isLocal: boolean; children: ReactNode }) => (
  <LocalContext value={isLocal}>{children}</LocalContext>
);

/** Whether this is `cropup edit`, which offers only what can be committed. */
export const useIsLocal = () => use(LocalContext);
