'use client';

import { useState } from 'react';
import type { TokenRecord } from '@/lib/support/apiTypes';
import { request } from '../api/request';
import { useItems } from '../api/useItems';
import { Badge } from '../ui/Badge';
import { Button } from '../ui/Button';
import { FormDialog } from '../ui/Dialog';
import { ErrorMessage } from '../ui/ErrorMessage';
import { Row } from '../ui/Row';
import { Section } from '../ui/SettingsPage';
import { muted } from '../ui/text';
import { Time } from '../ui/Time';
import { NewTokenDialog } from './NewTokenDialog';
import { ROLE_NAMES } from './RoleField';

export function Tokens() {
  const { items, error, reload } = useItems<TokenRecord>('/api/tokens');
  const [isCreating, setCreating] = useState(false);
  const [revoking, setRevoking] = useState<TokenRecord>();
  return (
    <Section
      title="API tokens"
      summary="For scripts and other programs that upload or change pictures."
      action={
        <Button icon="plus" onClick={() => setCreating(true)}>
          Create a token
        </Button>
      }
    >
      <ErrorMessage>{error}</ErrorMessage>
      {items?.length === 0 ? (
        <p className={muted}>There are no tokens.</p>
      ) : (
        <ul>
          {items?.map((token) => (
            <Row
              key={token.id}
              title={
                <>
                  {token.name} <Badge>{ROLE_NAMES[token.role]}</Badge>
                </>
              }
              detail={
                <>
                  <code>{token.prefix}…</code> ·{' '}
                  {token.lastUsedAt ? (
                    <>
                      last used <Time iso={token.lastUsedAt} />
                    </>
                  ) : (
                    'never used'
                  )}
                </>
              }
            >
              <Button small label={`Revoke ${token.name}`} onClick={() => setRevoking(token)}>
                Revoke
              </Button>
            </Row>
          ))}
        </ul>
      )}
      {isCreating && <NewTokenDialog onCreated={reload} onClose={() => setCreating(false)} />}
      {revoking && (
        <FormDialog
          title={`Revoke ${revoking.name}?`}
          submitLabel="Revoke"
          isDestructive
          onSubmit={() => request('DELETE', `/api/tokens/${revoking.id}`).then(reload)}
          onClose={() => setRevoking(undefined)}
        >
          <p>Programs that use this token stop working at once.</p>
        </FormDialog>
      )}
    </Section>
  );
}
