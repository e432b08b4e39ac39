import { useRef, useState } from 'react';
import { Button } from './Button';
import styles from './CopyField.module.css';
import { Labelled } from './Field';

interface Props {
  label: string;
  hint?: string;
  value: string;
  rows?: number;
}

export function CopyField({ label, hint, value, rows = 3 }: Props) {
  const text = useRef<HTMLTextAreaElement>(null);
  const [copied, setCopied] = useState<string>();
  const isCopied = copied === value;

  async function copy() {
    try {
      await navigator.clipboard.writeText(value);
    } catch {
      // On plain HTTP there is no clipboard API. If the old way fails too, the text is at least selected.
      text.current?.select();
      if (!document.execCommand('copy')) return;
    }
    setCopied(value);
  }

  return (
    <Labelled label={label} hint={hint}>
      {(control) => (
        <div className={styles.row}>
          <textarea
            {...control}
            ref={text}
            value={value}
            rows={rows}
            readOnly
            onFocus={({ target }) => target.select()}
          />
          <Button
            icon={isCopied ? 'check' : 'copy'}
            label={`${isCopied ? 'Copied' : 'Copy'} ${label}`}
            idle={!value}
            onClick={copy}
          >
            {isCopied ? 'Copied' : 'Copy'}
          </Button>
        </div>
      )}
    </Labelled>
  );
}
