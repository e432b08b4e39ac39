'use client';

import type { ComponentProps } from 'react';
import { useHydrated } from './hooks';

/** A page's content, marked as busy until its controls work. */
export const Main = (props: ComponentProps<'main'>) => <main aria-busy={!useHydrated()} {...props} />;
