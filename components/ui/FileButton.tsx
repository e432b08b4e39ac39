import { useRef, type ComponentProps } from 'react';
import { Button } from './Button';

// Systems that do not know a format leave it out of image/*.
const ACCEPTED = 'image/*,.heic,.heif,.avif,.tif,.tiff,.pdf,.svgz';

type Props = ComponentProps<typeof Button> & {
  pick: 'file' | 'files' | 'folder';
  onFiles(files: File[]): void;
};

export function FileButton({ pick, onFiles, ...button }: Props) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button {...button} onClick={() => input.current?.click()} />
      <input
        ref={input}
        type="file"
        hidden
        multiple={pick !== 'file'}
        {...(pick === 'folder' ? { webkitdirectory: '' } : { accept: ACCEPTED })}
        onChange={({ target }) => {
          onFiles([...(target.files ?? [])]);
          // Or picking the same file again would be no change.
          target.value = '';
        }}
      />
    </>
  );
}
