import type { ReactNode } from 'react';
import type { ImageRecord } from '@/lib/crop';
import { isVector } from '@/lib/crop/isVector';
import { thumbnailUrl } from '../../api/pictureUrls';
import { classes } from '../../ui/text';
import styles from './Thumbnail.module.css';

const FRAME = { width: 480, height: 400 };

/** The whole picture in its own shape, within a frame that is the same for all. */
export function Thumbnail({ record }: { record: ImageRecord }) {
  const { width, height, hasAlpha, missing, placeholder } = record;
  const scale = Math.min(FRAME.width / width, FRAME.height / height);
  return (
    <Frame>
      <img
        className={classes(styles.picture, hasAlpha && styles.clear)}
        style={{
          width: `${(100 * width * scale) / FRAME.width}%`,
          height: `${(100 * height * scale) / FRAME.height}%`,
          backgroundImage: hasAlpha ? undefined : `url("${placeholder}")`,
        }}
        src={
          missing
            ? placeholder
            : thumbnailUrl(record, { ...FRAME, mode: 'max', zoom: isVector(record.format) })
        }
        alt=""
        loading="lazy"
        decoding="async"
        draggable={false}
      />
    </Frame>
  );
}

export const Frame = ({ children }: { children: ReactNode }) => (
  <div className={styles.frame} style={{ aspectRatio: FRAME.width / FRAME.height }}>
    {children}
  </div>
);
