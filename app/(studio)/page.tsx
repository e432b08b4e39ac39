import { Library } from '@/components/library/Library';
import { PAGE_SIZE, libraryUrl, readListQuery } from '@/components/library/listQuery';
import { PickerShell } from '@/components/picker/PickerShell';
import { LocalIf } from '@/components/shell/local';
import { Shell } from '@/components/shell/Shell';
import { listImages } from '@/lib/library/list';
import { publicConfig } from '@/lib/settings/readSettings';
import { describeSources } from '@/lib/sources/status';
import { checkedPicker } from './picker';
import { signedInVisitor, type PageProps } from './visitor';

// A layout's title template does not apply to the page in its own folder.
export const metadata = { title: { absolute: 'Library · CropUp' } };

export default async function LibraryPage({ searchParams }: PageProps) {
  const query = readListQuery(await searchParams);
  const picker = await checkedPicker(query);
  const { service, user } = await signedInVisitor(libraryUrl(query));
  // Before the pictures, so that any which a scan adds in between shows as a change.
  const sources = await describeSources(service);
  const firstPage = await listImages(service, { ...query, limit: PAGE_SIZE });
  const { isLocal, editsFile } = service.settings;
  const library = (
    <LocalIf isLocal={isLocal}>
      <Library
        canSuggest={Boolean(service.suggester)}
        config={publicConfig(service.settings)}
        initialQuery={query}
        firstPage={firstPage}
        initialSources={sources}
      />
    </LocalIf>
  );
  return picker ? (
    <PickerShell origin={picker}>{library}</PickerShell>
  ) : (
    <Shell user={user} current="/" editsFile={isLocal ? editsFile : undefined}>
      {library}
    </Shell>
  );
}
