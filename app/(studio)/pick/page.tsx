import { redirect } from 'next/navigation';
import { editorUrl, libraryUrl, readListQuery } from '@/components/library/listQuery';
import { CardPage } from '@/components/ui/CardPage';
import { parseUrl } from '@/lib/access/crossSite';
import { findByPath } from '@/lib/library/find';
import { withBase } from '@/lib/support/basePath';
import { mayPick } from '../picker';
import { signedInVisitor, type PageProps } from '../visitor';

export const metadata = { title: 'Pick a picture' };

/** Where `pickImage` starts. It leads on to the library or the editor, which carry the origin along. */
export default async function PickPage({ searchParams }: PageProps) {
  const given = await searchParams;
  const query = readListQuery({ picker: given.picker });
  const { picker = '' } = query;
  if (!(await mayPick(picker))) return <Refusal origin={picker} />;
  const { src } = given;
  if (typeof src !== 'string') redirect(libraryUrl(query));

  const { service } = await signedInVisitor(withBase(`/pick?${new URLSearchParams({ picker, src })}`));
  const image = await findByPath(service.db.prisma, service.settings.site, src);
  redirect(image ? editorUrl(image.record.id, query) : libraryUrl(readListQuery({ picker, q: src })));
}

const Refusal = ({ origin }: { origin: string }) => (
  <CardPage title="This site may not pick pictures">
    {parseUrl(origin)?.origin === origin ? (
      <p>
        If <code>{origin}</code> is yours, whoever runs CropUp can add it to{' '}
        <code>CROPUP_PICKER_ORIGINS</code>.
      </p>
    ) : (
      <p>
        This page must be opened by <code>pickImage</code>, from a page that is served by HTTP or HTTPS.
      </p>
    )}
  </CardPage>
);
