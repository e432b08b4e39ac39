import type { ReactNode } from 'react';
import type { Principal } from '@/lib/access/caller';
import { withBase } from '@/lib/support/basePath';
import { Icon } from '../ui/Icon';
import { Logo } from '../ui/Logo';
import { Main } from '../ui/Main';
import { truncated } from '../ui/text';
import styles from './Shell.module.css';
import { SignOutButton } from './SignOutButton';

export function Shell({
  user,
  current,
  children,
}: {
  user: Principal;
  current: string;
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
          <a {...link('/demo')}>Demo</a>
        </nav>
        <div className={styles.account}>
          <a {...link('/account')} title="Your account">
            <Icon name="person" size={16} />
            <span className={truncated}>{user.name}</span>
          </a>
          <SignOutButton />
        </div>
      </header>
      <Main>{children}</Main>
    </>
  );
}
