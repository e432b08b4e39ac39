import { useState } from 'react';
import type { ImageRecord } from '@/lib/crop';
import { foldText } from '@/lib/crop/pathKey';
import { FormDialog } from '../../ui/Dialog';
import { Field, SelectField } from '../../ui/Field';
import { readTags } from '../../ui/readTags';
import { describePictures, figure } from '../wording';
import type { BatchDialogProps } from './BatchDialogProps';
import styles from './dialogs.module.css';

/** The server takes no more in one request. */
const MOST_TAGS = 100;

/** The commonest first. */
function tagsOf(records: ImageRecord[]) {
  const found = new Map<string, { tag: string; count: number }>();
  for (const tag of records.flatMap(({ tags }) => tags)) {
    const known = found.get(foldText(tag)) ?? { tag, count: 0 };
    found.set(foldText(tag), { ...known, count: known.count + 1 });
  }
  return [...found.values()].sort((a, b) => b.count - a.count);
}

export function TagsDialog({ records, onSubmit, onClose }: BatchDialogProps) {
  const [present] = useState(() => tagsOf(records));
  const [mode, setMode] = useState<'tag' | 'untag'>('tag');
  const [typed, setTyped] = useState('');
  const [chosen, setChosen] = useState<string[]>([]);
  const tags = [
    ...readTags(
      typed,
      present.map(({ tag }) => tag),
    ),
    ...chosen,
  ];

  async function submit() {
    if (tags.length === 0) throw new Error('Name at least one tag.');
    await onSubmit({ action: mode, tags });
  }

  return (
    <FormDialog
      title={`Tags of ${describePictures(records)}`}
      submitLabel={mode === 'tag' ? 'Add tags' : 'Remove tags'}
      onSubmit={submit}
      onClose={onClose}
    >
      <Field
        label="Tags"
        hint="Separate them with commas."
        autoComplete="off"
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
      />
      {present.length > 0 && (
        <>
          <fieldset className={styles.tags}>
            <legend>Or choose from those in use</legend>
            {present.slice(0, MOST_TAGS).map(({ tag, count }) => (
              <label key={tag}>
                <input
                  type="checkbox"
                  checked={chosen.includes(tag)}
                  onChange={({ target }) =>
                    setChosen(target.checked ? [...chosen, tag] : chosen.filter((each) => each !== tag))
                  }
                />
                <bdi>{tag}</bdi> {records.length > 1 && `(${figure(count)})`}
              </label>
            ))}
          </fieldset>
          <SelectField
            label="Action"
            value={mode}
            onChange={({ target }) => setMode(target.value === 'tag' ? 'tag' : 'untag')}
          >
            <option value="tag">Add to every picture</option>
            <option value="untag">Remove from every picture</option>
          </SelectField>
        </>
      )}
    </FormDialog>
  );
}
