import { notFound, redirect } from 'next/navigation';
import { Editor } from '@/components/editor/Editor';
import { editorUrl, libraryUrl, readListQuery } from '@/components/library/listQuery';
import { PickingFor } from '@/components/picker/context';
import { findById } from '@/lib/library/find';
import { neighboursOf } from '@/lib/library/list';
import { hurrySuggestion } from '@/lib/library/suggestionJobs';
import { checkFileOf } from '@/lib/sources/findCurrent';
import { publicConfig } from '@/lib/settings/readSettings';
import { checkedPicker } from '../../picker';
import { signedInVisitor, type PageProps } from '../../visitor';

type Props = PageProps & { params: Promise<{ id: string }> };

async function load({ params, searchParams }: Props) {
  const { id } = await params;
  const query = readListQuery(await searchParams);
  const picker = await checkedPicker(query);
  const { service } = await signedInVisitor(editorUrl(id, query));
  await checkFileOf(service, id);
  await hurrySuggestion(service, id);
  const image = await findById(service.db.prisma, service.settings.site, id);
  if (!image) notFound();
  if (image.record.deletedAt) redirect(libraryUrl({ q: image.record.path, filter: 'trash', picker }));
  return { service, query, picker, record: image.record };
}

export const generateMetadata = async (props: Props) => ({ title: (await load(props)).record.path });

export default async function EditorPage(props: Props) {
  const { service, query, picker, record } = await load(props);
  const { settings } = service;
  const neighbours = picker ? undefined : await neighboursOf(service, record.id, query);
  return (
    <PickingFor origin={picker}>
      <Editor
        key={record.id}
        initialRecord={record}
        query={query}
        neighbours={neighbours}
        config={publicConfig(settings)}
        site={{
          publicUrl: settings.publicUrl,
          canSuggest: settings.suggest !== 'off',
          requiresSigned: settings.access.requireSigned,
          defaultMaxAge: settings.delivery.maxAge,
          sources: settings.sources.mounted,
        }}
      />
    </PickingFor>
  );
}
