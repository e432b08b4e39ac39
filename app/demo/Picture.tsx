import type { CSSProperties } from 'react';
import { createCropUpLoader } from '@/components/image/loader';
import { CropUpImage, type CropUpImageProps, type CropUpRecord } from '@/lib/entries/react';
import { basePath } from '@/lib/support/basePath';

export interface ExampleProps {
  image: CropUpRecord;
}

/** The demo's pictures are on this server, whatever `NEXT_PUBLIC_CROPUP_URL` says. */
export const Picture = (props: CropUpImageProps) => <CropUpImage baseUrl={basePath()} {...props} />;

/** What a site without CropUp shows: the whole picture, cut around its middle by the browser. */
export const CentreCrop = ({ image, style }: { image: CropUpRecord; style: CSSProperties }) => (
  <img
    loading="lazy"
    src={createCropUpLoader({ baseUrl: basePath(), config: image.config })({ src: image.path, width: 1200 })}
    alt="The same picture, cut around its centre"
    style={{ width: '100%', objectFit: 'cover', ...style }}
  />
);
