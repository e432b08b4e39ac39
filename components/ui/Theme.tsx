import type { ReactNode } from 'react';
import styles from './Theme.module.css';

/** Colours and base styles. They reach only what is inside, so other pages of the app keep their own. */
export const Theme = ({ children }: { children: ReactNode }) => (
  <div className={`${styles.theme} ${styles.page}`}>{children}</div>
);
