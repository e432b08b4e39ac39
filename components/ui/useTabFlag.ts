import { useState } from 'react';
import { useHydrated } from './hooks';
import { withSessionStorage } from './withSessionStorage';

/** A switch that stays as it is from page to page, for as long as the tab is open. */
export function useTabFlag(key: string) {
  const [chosen, setChosen] = useState<boolean>();
  const isHydrated = useHydrated();
  function set(isOn: boolean) {
    setChosen(isOn);
    withSessionStorage((storage) => storage.setItem(key, String(isOn)));
  }
  return [
    chosen ?? (isHydrated && withSessionStorage((storage) => storage.getItem(key)) === 'true'),
    set,
  ] as const;
}
