'use client';

import { useEffect, useState } from 'react';
import type { WebhookStatus } from '@/lib/support/webhookTypes';
import { reasonOf, request } from '../api/request';
import { useAnswer } from '../api/useItems';
import { Button, ButtonRow } from '../ui/Button';
import { FormDialog } from '../ui/Dialog';
import { ErrorMessage } from '../ui/ErrorMessage';
import { Section } from '../ui/SettingsPage';
import { countOf, muted } from '../ui/text';
import { FailedEvent } from './FailedEvent';

const REFRESH_MS = 3000;

function describe({ url, undelivered, failed, items }: WebhookStatus): string {
  if (!url && failed === 0)
    return 'They are off. To send them, set CROPUP_WEBHOOK_URL and CROPUP_WEBHOOK_SECRET.';
  if (undelivered === 0) return 'No events are waiting.';
  const waiting = `${countOf(undelivered, 'event')} to deliver, of which ${failed || 'none'} failed.`;
  return failed > items.length ? `${waiting} These are the latest ${items.length}.` : waiting;
}

export function Webhooks() {
  const { answer: status, error, reload } = useAnswer<WebhookStatus>('/api/webhooks');
  const [retryError, setRetryError] = useState<string>();
  const [isDiscarding, setDiscarding] = useState(false);

  useEffect(() => {
    if (!status?.url) return;
    const timer = setInterval(reload, REFRESH_MS);
    return () => clearInterval(timer);
  }, [status?.url, reload]);

  function retry() {
    setRetryError(undefined);
    request('POST', '/api/webhooks/retry').then(reload, (cause: unknown) => setRetryError(reasonOf(cause)));
  }

  return (
    <Section
      title="Webhooks"
      summary={`They tell ${status?.url ?? 'your site'} when a picture is added, changed or deleted.`}
      action={
        (status?.failed || status?.stopped) && (
          <ButtonRow>
            <Button onClick={retry}>Retry now</Button>
            {status.failed > 0 && <Button onClick={() => setDiscarding(true)}>Discard failures</Button>}
          </ButtonRow>
        )
      }
    >
      <ErrorMessage>{retryError ?? error}</ErrorMessage>
      {status?.stopped && (
        <ErrorMessage>The receiver answered 410 Gone, so nothing is sent until you retry.</ErrorMessage>
      )}
      {status && <p className={muted}>{describe(status)}</p>}
      {status?.items[0] && (
        <ul>
          {status.items.map((failure) => (
            <FailedEvent key={failure.id} failure={failure} isStopped={status.stopped} />
          ))}
        </ul>
      )}
      {isDiscarding && (
        <FormDialog
          title="Discard the failed events?"
          submitLabel="Discard"
          isDestructive
          onSubmit={() => request('DELETE', '/api/webhooks/failures').then(reload)}
          onClose={() => setDiscarding(false)}
        >
          <p>Your site will not hear of these changes, and may keep showing the pictures as they were.</p>
        </FormDialog>
      )}
    </Section>
  );
}
