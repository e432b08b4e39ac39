'use client';

import { useActionState } from 'react';
import type { ErrorBody } from '@/lib/support/apiTypes';
import { withBase } from '@/lib/support/basePath';
import styles from './demo.module.css';

/** Returns an error message if it fails. */
async function addSamples(): Promise<string | undefined> {
  try {
    const response = await fetch(withBase('/api/samples'), { method: 'POST' });
    if (!response.ok) return ((await response.json()) as ErrorBody).error.message;
    location.reload();
  } catch {
    return 'The server did not answer. Try again.';
  }
}

export function AddSamples() {
  const [problem, add, isAdding] = useActionState(addSamples, undefined);
  return (
    <form action={add}>
      <button className={styles.primary} disabled={isAdding}>
        {isAdding ? 'Drawing the samples…' : 'Add the sample pictures'}
      </button>
      {problem && <p role="alert">{problem}</p>}
    </form>
  );
}
