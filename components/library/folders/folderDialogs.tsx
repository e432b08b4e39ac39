import { checkFolder, inFolder } from '@/lib/support/picturePaths';
import { LONG_TIMEOUT_MS, request } from '../../api/request';
import { FormDialog } from '../../ui/Dialog';
import { Field } from '../../ui/Field';
import { useToast } from '../../ui/Toasts';
import type { Navigation } from '../useNavigation';
import { describeFolder, pictures } from '../wording';
import { FolderField } from './FolderField';

interface Props {
  navigation: Navigation;
  onClose(): void;
}

export const BrowseDialog = ({ navigation: { query, openFolder }, onClose }: Props) => (
  <FormDialog
    title="Open a folder"
    submitLabel="Open"
    onSubmit={async ({ folder = '' }) => openFolder(checkFolder(folder.trim()))}
    onClose={onClose}
  >
    <FolderField start={query.folder} hint="Choose one, or type its path." />
  </FormDialog>
);

export const NewFolderDialog = ({ navigation: { query, openFolder }, onClose }: Props) => (
  <FormDialog
    title={query.folder ? `New folder in ${describeFolder(query.folder)}` : 'New folder'}
    submitLabel="Create"
    onSubmit={async ({ name = '' }) => {
      const own = checkFolder(name.trim());
      if (!own) throw new Error('Give the folder a name.');
      openFolder(checkFolder(inFolder(query.folder ?? '', own)));
    }}
    onClose={onClose}
  >
    <Field
      label="Name"
      hint="It is kept once it has a picture."
      name="name"
      dir="auto"
      autoComplete="off"
      required
    />
  </FormDialog>
);

export function MoveFolderDialog({ navigation: { query, change }, onClose }: Props) {
  const toast = useToast();

  async function move(to: string) {
    if (to === query.folder) return;
    const body = { from: query.folder, to };
    const { folder, moved } = await request<{ folder: string; moved: number }>(
      'POST',
      '/api/folders/move',
      body,
      { timeoutMs: LONG_TIMEOUT_MS },
    );
    change({ ...query, folder: folder || undefined });
    toast({ text: `Moved ${pictures(moved)} to ${describeFolder(folder)}. Old URLs keep working.` });
  }

  return (
    <FormDialog
      title={`Rename or move ${describeFolder(query.folder)}`}
      submitLabel="Save"
      onSubmit={({ to = '' }) => move(to.trim())}
      onClose={onClose}
    >
      <Field
        label="Path"
        hint="A path such as archive/2025 moves it there. If that folder exists, the two are joined."
        name="to"
        defaultValue={query.folder}
        dir="auto"
        autoComplete="off"
        required
      />
      <p>All pictures in it and below it move along. Their old URLs keep working.</p>
    </FormDialog>
  );
}
