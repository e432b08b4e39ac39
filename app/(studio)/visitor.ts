import { headers } from 'next/headers';
import { redirect } from 'next/navigation';
import { cache } from 'react';
import { getService } from '@/lib/http/sharedService';
import { withBase } from '@/lib/support/basePath';

export interface PageProps {
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

export const currentVisitor = cache(async () => {
  const given = await headers();
  const service = await getService();
  const user = await service.access.identify({ header: (name) => given.get(name) ?? undefined });
  return { service, user };
});

/** Sends anyone else to sign in, and from there back to `here`. */
export async function signedInVisitor(here: string) {
  const { service, user } = await currentVisitor();
  const query = here === withBase('/') ? '' : `?${new URLSearchParams({ next: here })}`;
  if (!user) redirect(withBase(`/login${query}`));
  return { service, user };
}

/** For a page about people or tokens, which `cropup edit` has none of. */
export async function visitorOfServer(here: string) {
  const visitor = await signedInVisitor(here);
  if (visitor.service.settings.isLocal) redirect(withBase('/'));
  return visitor;
}
