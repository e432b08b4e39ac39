import { useState } from 'react';
import type { UserRecord } from '@/lib/support/apiTypes';
import { withBase } from '@/lib/support/basePath';
import { NewPasswordField } from '../account/fields';
import { request } from '../api/request';
import { Badge } from '../ui/Badge';
import { Button, ButtonLink } from '../ui/Button';
import { FormDialog } from '../ui/Dialog';
import { Field } from '../ui/Field';
import { Row } from '../ui/Row';
import { useToast } from '../ui/Toasts';
import { ROLE_NAMES, RoleField } from './RoleField';

export function Person({
  user,
  isSelf,
  onChanged,
}: {
  user: UserRecord;
  isSelf: boolean;
  onChanged(): void;
}) {
  const [dialog, setDialog] = useState<'edit' | 'password' | 'remove'>();
  const toast = useToast();
  const close = () => setDialog(undefined);
  const { name, role } = user;

  async function send(method: string, values?: object) {
    await request(method, `/api/users/${user.id}`, values);
    // The whole page depends on the signed-in user's name and role.
    if (isSelf) location.reload();
    else onChanged();
  }

  return (
    <Row
      title={
        <>
          {name}
          <Badge tone={role === 'admin' ? 'accent' : undefined}>{ROLE_NAMES[role]}</Badge>
          {isSelf && <Badge>You</Badge>}
        </>
      }
      detail={user.email}
    >
      <Button small label={`Edit ${name}`} onClick={() => setDialog('edit')}>
        Edit
      </Button>
      {isSelf ? (
        <ButtonLink small href={withBase('/account')}>
          Change password
        </ButtonLink>
      ) : (
        <>
          <Button small label={`Reset password of ${name}`} onClick={() => setDialog('password')}>
            Reset password
          </Button>
          <Button small label={`Remove ${name}`} onClick={() => setDialog('remove')}>
            Remove
          </Button>
        </>
      )}

      {dialog === 'edit' && (
        <FormDialog
          title={`Edit ${name}`}
          submitLabel="Save"
          onSubmit={(values) => send('PATCH', values)}
          onClose={close}
        >
          <Field label="Name" name="name" defaultValue={name} maxLength={100} required />
          <RoleField role={role} />
        </FormDialog>
      )}
      {dialog === 'password' && (
        <FormDialog
          title={`Reset the password of ${name}`}
          submitLabel="Reset password"
          onSubmit={(values) =>
            send('PATCH', values).then(() => toast({ text: `${name} has a new password.` }))
          }
          onClose={close}
        >
          <p>
            They are signed out everywhere. CropUp sends no email, so tell them the new password yourself.
          </p>
          <NewPasswordField label="New password" />
        </FormDialog>
      )}
      {dialog === 'remove' && (
        <FormDialog
          title={`Remove ${name}?`}
          submitLabel="Remove"
          isDestructive
          onSubmit={() => send('DELETE')}
          onClose={close}
        >
          <p>They are signed out at once. Their pictures stay, and so does their name in the history.</p>
        </FormDialog>
      )}
    </Row>
  );
}
