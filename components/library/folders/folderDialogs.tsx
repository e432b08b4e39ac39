import { useState } from 'react';
import type { MovedFolder } from '@/lib/support/apiTypes';
import { checkFolder, inFolder } from '@/lib/support/picturePaths';
import { request } from '../../api/request';
import { FormDialog } from '../../ui/Dialog';
import { Field } from '../../ui/Field';
import { useToast } from '../../ui/Toasts';
import type { Navigation } from '../useNavigation';
import { describeFolder, figure, pictures } from '../wording';
import { FolderField } from './FolderField';

/** A few seconds' work, so that progress shows and no proxy gives up waiting. */
const MOVED_AT_ONCE = 500;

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
  const [progress, setProgress] = useState<MovedFolder>();

  async function move(to: string) {
    if (to === query.folder) return;
    const body = { from: query.folder, to, limit: MOVED_AT_ONCE };
    let total: MovedFolder = { folder: to, moved: 0, left: 1 };
    while (total.left > 0) {
      const step = await request<MovedFolder>('POST', '/api/folders/move', body);
      total = { ...step, moved: total.moved + step.moved };
      setProgress(total);
    }
    const { folder, moved } = total;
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
      <p>
        All pictures in it and below it move along, apart from those in the trash. Their old URLs keep
        working.
      </p>
      <p role="status">
        {progress && `${figure(progress.moved)} of ${pictures(progress.moved + progress.left)} moved.`}
      </p>
    </FormDialog>
  );
}
