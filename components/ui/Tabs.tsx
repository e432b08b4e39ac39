import { useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import styles from './Tabs.module.css';

const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

/** By the label of the tabs. It lasts until the page unloads, so the next picture opens on the same one. */
const lastShown = new Map<string, number>();

export function Tabs({
  label,
  tabs,
}: {
  label: string;
  tabs: { name: string; badge?: ReactNode; content: ReactNode }[];
}) {
  const [shown, setShown] = useState(lastShown.get(label) ?? 0);
  const id = useId();

  function show(index: number) {
    lastShown.set(label, index);
    setShown(index);
  }

  function onKeyDown({ key }: KeyboardEvent) {
    const step = STEPS[key];
    if (!step) return;
    const index = (shown + step + tabs.length) % tabs.length;
    show(index);
    document.getElementById(`${id}-${index}`)?.focus();
  }

  return (
    <div className={styles.tabs}>
      <div role="tablist" aria-label={label} onKeyDown={onKeyDown}>
        {tabs.map(({ name, badge }, index) => (
          <button
            key={name}
            id={`${id}-${index}`}
            type="button"
            role="tab"
            aria-selected={index === shown}
            aria-controls={id}
            tabIndex={index === shown ? 0 : -1}
            onClick={() => show(index)}
          >
            {name}
            {badge}
          </button>
        ))}
      </div>
      <div key={shown} id={id} role="tabpanel" aria-labelledby={`${id}-${shown}`}>
        {tabs[shown]?.content}
      </div>
    </div>
  );
}
