import type { WebhookFailure } from '@/lib/support/webhookTypes';
import { Badge } from '../ui/Badge';
import { Row } from '../ui/Row';
import { countOf } from '../ui/text';
import { Time } from '../ui/Time';

export function FailedEvent({ failure, isStopped }: { failure: WebhookFailure; isStopped: boolean }) {
  const { path, type, reason, attempts, failedAt, nextAttemptAt } = failure;
  return (
    <Row
      title={
        <>
          {path ?? 'An erased picture'} <Badge>{type}</Badge>
        </>
      }
      detail={
        <>
          <div>{reason}</div>
          {countOf(attempts, 'attempt')} · last <Time iso={failedAt} />
          {nextAttemptAt && !isStopped && (
            <>
              {' '}
              · next <Time iso={nextAttemptAt} />
            </>
          )}
        </>
      }
    >
      {!nextAttemptAt && <Badge tone="warning">Given up</Badge>}
    </Row>
  );
}
