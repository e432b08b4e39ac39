import { redirect } from 'next/navigation';
import { SetupForm } from '@/components/account/SetupForm';
import { CardPage } from '@/components/ui/CardPage';
import { withBase } from '@/lib/support/basePath';
import { sameSecret } from '@/lib/support/crypto';
import { currentVisitor, type PageProps } from '../visitor';

export const metadata = { title: 'Set up' };

export default async function SetupPage({ searchParams }: PageProps) {
  const { token } = await searchParams;
  const { service } = await currentVisitor();
  const expected = await service.access.setupToken();
  if (!expected) redirect(withBase('/login'));

  return typeof token === 'string' && sameSecret(token, expected) ? (
    <CardPage title="Create the first account">
      <p>You will be the admin, and can add editors afterwards.</p>
      <SetupForm token={token} />
    </CardPage>
  ) : (
    <CardPage title="Open the setup link">
      <p>
        Nobody has an account yet. When the server started, it printed a link with <code>/setup?token=…</code>{' '}
        in it. Open the whole link to create the first account.
      </p>
    </CardPage>
  );
}
