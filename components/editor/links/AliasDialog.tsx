import { useState } from 'react';
import type { Size } from '@/lib/crop';
import { DEFAULT_CROP_CONFIG, toAliasName } from '@/lib/crop/alias';
import { CopyField } from '../../ui/CopyField';
import { Dialog } from '../../ui/Dialog';
import { ErrorMessage } from '../../ui/ErrorMessage';
import { Field } from '../../ui/Field';
import { describeSize } from '../../ui/text';
import { useEditor } from '../state/context';

const LONGEST_NAME = 50;

/** Gives the lines of cropup.config.json that make a size an alias. */
export function AliasDialog({ size: { width, height }, onClose }: { size: Size; onClose(): void }) {
  const { aliases } = useEditor().site;
  const [typed, setTyped] = useState('');
  const name = typed.trim() || describeSize({ width, height });
  const alias = toAliasName(typed) || `crop-${width}x${height}`;
  const added = { alias, name, width, height };
  const isTaken = aliases.some((each) => each.alias === alias);
  // A file's aliases take the place of the built-in ones, which sites may be using.
  const isBuiltIn = JSON.stringify(aliases) === JSON.stringify(DEFAULT_CROP_CONFIG.aliases);
  const lines = [...aliases, added].map((each) => `    ${JSON.stringify(each)}`).join(',\n');
  return (
    <Dialog title={`Add ${describeSize(added)} as an alias`} wide onClose={onClose}>
      <Field
        label="Name"
        maxLength={LONGEST_NAME}
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
      />
      <ErrorMessage>
        {isTaken ? `There is already an alias “${alias}”. Choose another name.` : undefined}
      </ErrorMessage>
      <CopyField
        label="Lines for cropup.config.json"
        value={
          isTaken
            ? ''
            : isBuiltIn
              ? `{\n  "aliases": [\n${lines}\n  ]\n}`
              : JSON.stringify(added) + (aliases.length > 0 ? ',' : '')
        }
        rows={isBuiltIn ? 8 : 2}
        hint={`${isBuiltIn ? 'Save them as that file, in the folder where CropUp starts.' : 'Put them first in its list "aliases".'} After a restart, args=${alias} gives this size.`}
      />
    </Dialog>
  );
}
