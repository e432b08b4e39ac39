import { useState } from 'react';
import { clamp } from '@/lib/crop/rect';
import { Field } from './Field';

interface Props {
  label: string;
  hint?: string;
  placeholder?: string;
  min: number;
  max: number;
  value: number | null;
  /** Gets a whole number within the limits, or null for an empty field. */
  onChange(value: number | null): void;
}

/** Shows the typed text while it has the keyboard focus, and the resulting value afterwards. */
export function NumberField({ value, onChange, ...field }: Props) {
  const [typed, setTyped] = useState<string>();
  return (
    <Field
      {...field}
      type="number"
      inputMode="numeric"
      value={typed ?? value ?? ''}
      onChange={({ target }) => {
        setTyped(target.value);
        onChange(target.value === '' ? null : clamp(Math.round(target.valueAsNumber), field.min, field.max));
      }}
      onBlur={() => setTyped(undefined)}
    />
  );
}
