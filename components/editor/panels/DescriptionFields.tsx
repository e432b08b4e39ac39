import { useState } from 'react';
import { DESCRIPTION_LIMITS } from '@/lib/library/description';
import { Field, Labelled } from '../../ui/Field';
import { readTags } from '../../ui/readTags';
import { useEditor } from '../state/context';

export function DescriptionFields() {
  const { editor, draft } = useEditor();
  const text = (name: 'caption' | 'credit' | 'copyright') => ({
    dir: 'auto',
    maxLength: DESCRIPTION_LIMITS[name],
    value: draft[name],
    onChange: ({ target }: { target: { value: string } }) => editor.change({ [name]: target.value }, name),
  });
  return (
    <>
      <Labelled
        label="Caption"
        hint="Whoever may see the picture can read its caption, credit and copyright."
      >
        {(control) => <textarea {...control} {...text('caption')} rows={2} />}
      </Labelled>
      <Field label="Credit" {...text('credit')} />
      <Field label="Copyright" {...text('copyright')} />
      <TagsField />
    </>
  );
}

function TagsField() {
  const { editor, draft, record } = useEditor();
  const [typed, setTyped] = useState<string>();
  const read = (text: string) => readTags(text, record.tags);
  // Keeps the typed text, trailing comma included, until something else changes the tags.
  const isCurrent = typed !== undefined && JSON.stringify(read(typed)) === JSON.stringify(draft.tags);
  return (
    <Field
      label="Tags"
      hint="With commas between them. Only editors see them."
      dir="auto"
      value={isCurrent ? typed : draft.tags.join(', ')}
      onChange={({ target }) => {
        setTyped(target.value);
        editor.change({ tags: read(target.value) }, 'tags');
      }}
    />
  );
}
