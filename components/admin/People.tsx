'use client';

import { useState } from 'react';
import type { UserRecord } from '@/lib/support/apiTypes';
import { NewAccountFields } from '../account/fields';
import { request } from '../api/request';
import { useItems } from '../api/useItems';
import { Button } from '../ui/Button';
import { FormDialog } from '../ui/Dialog';
import { ErrorMessage } from '../ui/ErrorMessage';
import { Section } from '../ui/SettingsPage';
import { Person } from './Person';
import { RoleField } from './RoleField';

export function People({ ownId }: { ownId?: string }) {
  const { items, error, reload } = useItems<UserRecord>('/api/users');
  const [isAdding, setAdding] = useState(false);
  return (
    <Section
      title="People"
      summary="Only they can sign in. There is no open sign-up."
      action={
        <Button icon="plus" onClick={() => setAdding(true)}>
          Add a person
        </Button>
      }
    >
      <ErrorMessage>{error}</ErrorMessage>
      <ul>
        {items?.map((user) => (
          <Person key={user.id} user={user} isSelf={user.id === ownId} onChanged={reload} />
        ))}
      </ul>
      {isAdding && (
        <FormDialog
          title="Add a person"
          submitLabel="Add"
          onSubmit={(values) => request('POST', '/api/users', values).then(reload)}
          onClose={() => setAdding(false)}
        >
          <NewAccountFields />
          <RoleField />
        </FormDialog>
      )}
    </Section>
  );
}
