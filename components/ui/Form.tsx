import { useState, type ReactNode } from 'react';
import { reasonOf } from '../api/request';
import { Button, ButtonRow } from './Button';
import { ErrorMessage } from './ErrorMessage';
import styles from './Form.module.css';
import { useHydrated } from './hooks';

export interface FormProps {
  submitLabel: string;
  isDestructive?: boolean;
  /** What it rejects with is shown in the form, which keeps its values. */
  onSubmit(values: Record<string, string>): Promise<unknown>;
  onCancel?(): void;
  children: ReactNode;
}

export function Form({ submitLabel, isDestructive, onSubmit, onCancel, children }: FormProps) {
  const [{ isSending, error }, setState] = useState<{ isSending?: boolean; error?: string }>({});
  const isHydrated = useHydrated();

  function send(form: HTMLFormElement) {
    setState({ isSending: true });
    onSubmit(Object.fromEntries(new FormData(form)) as Record<string, string>).then(
      () => setState({}),
      (failure: unknown) => setState({ error: reasonOf(failure) }),
    );
  }

  return (
    <form
      method="post"
      className={styles.form}
      onSubmit={(event) => {
        event.preventDefault();
        if (!isSending) send(event.currentTarget);
      }}
    >
      {children}
      <ErrorMessage>{error}</ErrorMessage>
      <ButtonRow end={Boolean(onCancel)}>
        {onCancel && <Button onClick={onCancel}>Cancel</Button>}
        <Button
          type="submit"
          variant={isDestructive ? 'danger' : 'primary'}
          disabled={!isHydrated}
          idle={isSending}
        >
          {submitLabel}
        </Button>
      </ButtonRow>
    </form>
  );
}
