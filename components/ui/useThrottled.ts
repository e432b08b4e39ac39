import { useEffect, useEffectEvent, useState } from 'react';

/** Follows a value with a delay, and changes at most once in that time. */
export function useThrottled<T>(value: T, delayMs: number): T {
  const [shown, setShown] = useState(value);
  const catchUp = useEffectEvent(() => setShown(value));
  const isBehind = shown !== value;
  useEffect(() => {
    if (!isBehind) return;
    const timer = setInterval(() => catchUp(), delayMs);
    return () => clearInterval(timer);
  }, [isBehind, delayMs]);
  return shown;
}
