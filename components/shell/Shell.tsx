import type { ReactNode } from 'react';
import type { Principal } from '@/lib/access/caller';
import { withBase } from '@/lib/support/basePath';
import { Icon } from '../ui/Icon';
import { Logo } from '../ui/Logo';
import { Main } from '../ui/Main';
import { classes, muted, truncated } from '../ui/text';
import styles from './Shell.module.css';
import { SignOutButton } from './SignOutButton';

export function Shell({
  user,
  current,
  editsFile,
  children,
}: {
  user: Principal;
  current: string;
  /** Under `cropup edit`, which has no accounts. */
  editsFile?: string;
  children: ReactNode;
}) {
  const link = (path: string) => ({
    href: withBase(path),
    'aria-current': path === current ? ('page' as const) : undefined,
  });
  return (
    <>
      <header className={styles.bar}>
        <Logo />
        <nav aria-label="Main">
          <a {...link('/')}>Library</a>
          {user.role === 'admin' && <a {...link('/admin')}>Admin</a>}
          {!editsFile && <a {...link('/demo')}>Demo</a>}
        </nav>
        {editsFile ? (
          <div className={styles.account}>
            <span className={classes(truncated, muted)}>Saves to {editsFile}</span>
          </div>
        ) : (
          <div className={styles.account}>
            <a {...link('/account')} title="Your account">
              <Icon name="person" size={16} />
              <span className={truncated}>{user.name}</span>
            </a>
            <SignOutButton />
          </div>
        )}
      </header>
      <Main>{children}</Main>
    </>
  );
}
