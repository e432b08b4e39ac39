'use client';

import { withBase } from '@/lib/support/basePath';
import { reasonOf, request } from '../api/request';
import { Button } from '../ui/Button';
import { useToast } from '../ui/Toasts';

export function SignOutButton() {
  const toast = useToast();
  const signOut = () =>
    request('DELETE', '/api/session').then(
      () => location.assign(withBase('/login')),
      (error: unknown) => toast({ text: reasonOf(error), isError: true }),
    );
  return (
    <Button small onClick={signOut}>
      Sign out
    </Button>
  );
}
