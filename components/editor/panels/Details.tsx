import { Field } from '../../ui/Field';
import { NumberField } from '../../ui/NumberField';
import { useEditor } from '../state/context';
import { DescriptionFields } from './DescriptionFields';
import styles from './Details.module.css';
import { FileSection } from './FileSection';

const YEAR_SECONDS = 31_536_000;

export function Details({ onTrashed }: { onTrashed(): void }) {
  const { editor, site, draft, record } = useEditor();
  const isInSource = record.source !== undefined;
  return (
    <div className={styles.details}>
      <DescriptionFields />
      <Field
        label="Path"
        hint={
          isInSource
            ? 'To rename it, move the file in its source. Its edits follow.'
            : 'After a rename, URLs with the old path keep working.'
        }
        readOnly={isInSource}
        dir="auto"
        autoCapitalize="off"
        spellCheck={false}
        value={draft.path}
        onChange={({ target }) => editor.change({ path: target.value }, 'path')}
      />
      <Field
        label="Private"
        hint="Only editors and signed URLs can open it. Copies that caches already hold stay until they expire."
        type="checkbox"
        role="switch"
        checked={draft.private}
        onChange={({ target }) => editor.change({ private: target.checked })}
      />
      <NumberField
        label="Max age in seconds"
        hint="How long caches may keep a crop, and so how long an edit may take to show."
        placeholder={`${site.defaultMaxAge} (the default)`}
        min={0}
        max={YEAR_SECONDS}
        value={draft.maxAge}
        onChange={(maxAge) => editor.change({ maxAge }, 'maxAge')}
      />
      <FileSection onTrashed={onTrashed} />
    </div>
  );
}

export function AltField() {
  const { editor, draft } = useEditor();
  return (
    <Field
      label="Alt text"
      placeholder="Describe the picture for people who cannot see it"
      dir="auto"
      maxLength={2000}
      value={draft.alt}
      onChange={({ target }) => editor.change({ alt: target.value }, 'alt')}
    />
  );
}
