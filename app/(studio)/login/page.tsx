import { redirect } from 'next/navigation';
import { SignInForm } from '@/components/account/SignInForm';
import { CardPage } from '@/components/ui/CardPage';
import { withBase } from '@/lib/support/basePath';
import { currentVisitor, type PageProps } from '../visitor';

const BASE = 'http://cropup.invalid';

export const metadata = { title: 'Sign in' };

export default async function LoginPage({ searchParams }: PageProps) {
  const destination = localUrl((await searchParams).next);
  const { service, user } = await currentVisitor();
  if (user) redirect(destination);
  if (service.settings.isLocal)
    return (
      <CardPage title="Open the link">
        <p>
          <code>cropup edit</code> printed a link when it started. Open the whole link, and you are signed in.
        </p>
      </CardPage>
    );
  if (await service.access.setupToken()) redirect(withBase('/setup'));
  return (
    <CardPage title="Sign in">
      <SignInForm destination={destination} />
    </CardPage>
  );
}

/** Where to go after signing in. A link must not be able to lead people on to another site. */
function localUrl(wanted: unknown): string {
  const home = withBase('/');
  if (typeof wanted !== 'string' || !URL.canParse(wanted, BASE)) return home;
  const { origin, pathname, search } = new URL(wanted, BASE);
  return origin === BASE && pathname.startsWith(home) && !pathname.startsWith('//')
    ? pathname + search
    : home;
}
