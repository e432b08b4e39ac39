/** A file with the path that it is to have in the library. */
export interface NamedFile {
  file: File;
  path: string;
}

/** Hidden files that operating systems leave in folders. Nobody means to upload them. */
const isClutter = (name: string) => /^(\..*|thumbs\.db|desktop\.ini|__MACOSX)$/i.test(name);

export const fromPicker = (files: File[]): NamedFile[] =>
  files
    .filter((file) => !file.webkitRelativePath.split('/').slice(1).some(isClutter))
    .map((file) => ({ file, path: file.webkitRelativePath || file.name }));

/** Browsers call every pasted screenshot image.png, so those are named after the time. */
export function fromClipboard({ files }: DataTransfer): NamedFile[] {
  const stamp = new Date().toISOString().slice(0, 19).replace('T', '-').replaceAll(':', '');
  return [...files].map((file) => ({ file, path: file.name.replace(/^image(?=\.\w+$)/, `pasted-${stamp}`) }));
}

export async function fromDrop({ items }: DataTransfer): Promise<NamedFile[]> {
  // The items are gone once the event is over, so all are opened before the first await.
  const found = [...items].map(async (item) => {
    const entry = item.webkitGetAsEntry();
    const file = item.getAsFile();
    return entry?.isDirectory ? filesUnder(entry) : file ? [{ file, path: file.name }] : [];
  });
  return (await Promise.all(found)).flat();
}

async function filesUnder(entry: FileSystemEntry): Promise<NamedFile[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    return [{ file, path: entry.fullPath.slice(1) }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: NamedFile[] = [];
  // A reader gives a hundred entries at a time.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return files;
    files.push(...(await Promise.all(batch.filter(({ name }) => !isClutter(name)).map(filesUnder))).flat());
  }
}
