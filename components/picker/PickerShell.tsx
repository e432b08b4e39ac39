'use client';

import type { ReactNode } from 'react';
import shell from '../shell/Shell.module.css';
import { Button } from '../ui/Button';
import { Logo } from '../ui/Logo';
import { Main } from '../ui/Main';
import { classes, truncated } from '../ui/text';
import { PickingFor } from './context';
import styles from './PickerShell.module.css';

/** In place of the usual header, whose links would lead out of the picker. */
export const PickerShell = ({ origin, children }: { origin: string; children: ReactNode }) => (
  <PickingFor origin={origin}>
    <header className={classes(shell.bar, styles.bar)}>
      <Logo />
      <p className={truncated}>
        Pick a picture for <strong>{new URL(origin).host}</strong>
      </p>
      <Button small onClick={() => close()}>
        Cancel
      </Button>
    </header>
    <Main>{children}</Main>
  </PickingFor>
);
