import { useState } from 'react';
import { useHydrated } from './hooks';

/** Browsers may refuse storage, and then a flag lasts only for its page. */
function withStorage<T>(reach: (storage: Storage) => T): T | undefined {
  try {
    return reach(sessionStorage);
  } catch {
    return undefined;
  }
}

/** A switch that stays as it is from page to page, for as long as the tab is open. */
export function useTabFlag(key: string) {
  const [chosen, setChosen] = useState<boolean>();
  const isHydrated = useHydrated();
  function set(isOn: boolean) {
    setChosen(isOn);
    withStorage((storage) => storage.setItem(key, String(isOn)));
  }
  return [chosen ?? (isHydrated && withStorage((storage) => storage.getItem(key)) === 'true'), set] as const;
}
