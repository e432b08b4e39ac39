import { Library } from '@/components/library/Library';
import { PAGE_SIZE, libraryUrl, readListQuery } from '@/components/library/listQuery';
import { Shell } from '@/components/shell/Shell';
import { listImages } from '@/lib/library/list';
import { publicConfig } from '@/lib/settings/readSettings';
import { describeSources } from '@/lib/transfer/sources/status';
import { signedInVisitor, type PageProps } from './visitor';

// A layout's title template does not reach the page beside it.
export const metadata = { title: { absolute: 'Library · CropUp' } };

export default async function LibraryPage({ searchParams }: PageProps) {
  const query = readListQuery(await searchParams);
  const { service, user } = await signedInVisitor(libraryUrl(query));
  // Before the pictures, so that any which a scan adds in between shows as a change.
  const sources = await describeSources(service);
  const firstPage = await listImages(service, { ...query, limit: PAGE_SIZE });
  return (
    <Shell user={user} current="/">
      <Library
        canSuggest={Boolean(service.suggester)}
        config={publicConfig(service.settings)}
        initialQuery={query}
        firstPage={firstPage}
        initialSources={sources}
      />
    </Shell>
  );
}
