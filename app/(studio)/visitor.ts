import { headers } from 'next/headers';
import { redirect } from 'next/navigation';
import { cache } from 'react';
import { getService } from '@/lib/http/sharedService';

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
  if (!user) redirect(here === '/' ? '/login' : `/login?${new URLSearchParams({ next: here })}`);
  return { service, user };
}
