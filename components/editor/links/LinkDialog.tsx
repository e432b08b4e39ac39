import { cropUpUrl, type CropArgs } from '@/lib/crop';
import { CopyField } from '../../ui/CopyField';
import { Dialog } from '../../ui/Dialog';
import { useEditor } from '../state/context';
import { SignedLink } from './SignedLink';

export function LinkDialog({ name, args, onClose }: { name: string; args: CropArgs; onClose(): void }) {
  const { site, record, isDirty } = useEditor();
  // With no revision, so that a page which holds the URL follows later edits.
  const url = cropUpUrl(record.path, args, { baseUrl: site.publicUrl ?? location.origin });
  const { sizeStep } = site.limits;
  const isOffStep =
    sizeStep && !args.alias && [args.width, args.height].some((side) => !side || side % sizeStep);
  const needsSignature = record.private || site.requiresSigned || isOffStep;

  return (
    <Dialog title={`Use ${name}`} wide onClose={onClose}>
      {isDirty && <p>These show the picture as it is saved. Your changes will show once you save them.</p>}
      {needsSignature ? (
        <SignedLink url={url} mustExpire={record.private} />
      ) : (
        <CopyField label="URL" value={url} hint="It follows later edits, and keeps working after a rename." />
      )}
      <CopyField
        label="React snippet"
        value={componentSnippet(record, args)}
        hint={
          record.private || site.requiresSigned
            ? 'Your site must also give it a grant for this picture.'
            : undefined
        }
      />
    </Dialog>
  );
}

/** JSX reads entities in a quoted attribute and knows no escapes there, so awkward text goes in as an expression. */
function attribute(name: string, value: string | number): string {
  const isPlain = typeof value === 'string' && !/["&<>\\\p{Cc}]/u.test(value);
  return isPlain ? `${name}="${value}"` : `${name}={${JSON.stringify(value)}}`;
}

function componentSnippet(
  { path, alt }: { path: string; alt: string },
  { alias, width, height }: CropArgs,
): string {
  const attributes = Object.entries({ src: path, alias, width, height, alt }).flatMap(([name, value]) =>
    value === undefined ? [] : attribute(name, value),
  );
  return `<CropUpImage ${attributes.join(' ')} />`;
}
