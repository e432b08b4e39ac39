import { notFound, redirect } from 'next/navigation';
import { Editor } from '@/components/editor/Editor';
import { editorUrl, libraryUrl, readListQuery, type ListQuery } from '@/components/library/listQuery';
import { PickingFor } from '@/components/picker/context';
import { findById, lookAtSource } from '@/lib/library/find';
import { listImages } from '@/lib/library/list';
import type { Library } from '@/lib/library/types';
import { publicConfig } from '@/lib/settings/readSettings';
import { checkedPicker } from '../../picker';
import { signedInVisitor, type PageProps } from '../../visitor';

type Props = PageProps & { params: Promise<{ id: string }> };

async function load({ params, searchParams }: Props) {
  const { id } = await params;
  const query = readListQuery(await searchParams);
  const picker = await checkedPicker(query);
  const { service } = await signedInVisitor(editorUrl(id, query));
  await lookAtSource(service, id);
  await service.backlog?.hurry(id);
  const image = await findById(service.db.prisma, service.settings.site, id);
  if (!image) notFound();
  if (image.record.deletedAt) redirect(libraryUrl({ q: image.record.path, filter: 'trash', picker }));
  return { service, query, picker, record: image.record };
}

/** The picture that follows this one in the list that it was opened from. */
async function idAfter(library: Library, id: string, query: ListQuery): Promise<string | undefined> {
  const row = await library.db.prisma.image.findUnique({ where: { id }, select: { seq: true } });
  return (await listImages(library, { ...query, cursor: row?.seq, limit: 1 })).items[0]?.id;
}

export const generateMetadata = async (props: Props) => ({ title: (await load(props)).record.path });

export default async function EditorPage(props: Props) {
  const { service, query, picker, record } = await load(props);
  const { settings } = service;
  const nextId = picker ? undefined : await idAfter(service, record.id, query);
  return (
    <PickingFor origin={picker}>
      <Editor
        key={record.id}
        initialRecord={record}
        backUrl={libraryUrl(query)}
        nextUrl={nextId && editorUrl(nextId, query)}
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
