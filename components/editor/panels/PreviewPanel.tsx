import { useLayoutEffect, useRef, useState } from 'react';
import type { Size } from '@/lib/crop';
import { Button } from '../../ui/Button';
import { useMediaQuery } from '../../ui/hooks';
import { CropSheet } from '../previews/CropSheet';

import { FreePreview } from '../previews/FreePreview';
import { Previews, type Outline } from '../previews/Previews';
import { useStage } from '../stage/context';
import styles from './PreviewPanel.module.css';
import { AcceptWarnings, WarningSummary } from './WarningSummary';

/** As many as a laptop shows at their large size. */
const FEW_ALIASES = 4;

/** Kept from one picture to the next. */
const preference: { isLarge?: boolean } = {};
const prefer = (isLarge: boolean) => (preference.isLarge = isLarge);

export function PreviewPanel({ onOutline }: { onOutline(outline?: Outline): void }) {
  const { site, actions } = useStage();
  const [isLarge, setLarge] = useState(preference.isLarge ?? site.aliases.length <= FEW_ALIASES);
  // On a narrow screen, the strip under the picture already shows every crop.
  const isNarrow = useMediaQuery('(max-width: 859.98px)');
  const showsAll = !isLarge && !isNarrow;
  const choice = (label: string, wanted: boolean) => (
    <Button small variant="quiet" aria-pressed={isLarge === wanted} onClick={() => setLarge(prefer(wanted))}>
      {label}
    </Button>
  );

  return (
    <>
      <div className={styles.toolbar}>
        <div role="group" aria-label="Size of the previews" className={styles.views}>
          {choice('At a glance', false)}
          {choice('Large', true)}
        </div>
        {!showsAll && <AcceptWarnings />}
        {site.aliases.length > 0 && (
          <Button
            className={styles.download}
            small
            variant="quiet"
            icon="download"
            onClick={() => actions?.download()}
          >
            Download all
          </Button>
        )}
      </div>
      {showsAll ? <Glance onOutline={onOutline} /> : <Previews onOutline={onOutline} />}
    </>
  );
}

/** The height of the warnings, which is fixed so that the crops hold still during a drag. */
const SUMMARY_HEIGHT = 84;

function Glance({ onOutline }: { onOutline(outline?: Outline): void }) {
  const top = useRef<HTMLDivElement>(null);
  const [room, setRoom] = useState<Size>();

  useLayoutEffect(() => {
    const own = top.current;
    const panel = own?.closest('[role=tabpanel]');
    if (!own || !panel) return;
    const measure = () =>
      // A pixel less, because the sheet's true width may be a fraction below this one.
      setRoom({
        width: own.clientWidth - 1,
        height: Math.min(panel.clientHeight, innerHeight) - own.offsetTop - SUMMARY_HEIGHT,
      });
    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(panel);
    return () => observer.disconnect();
  }, []);

  return (
    <div ref={top}>
      <CropSheet room={room} onOutline={onOutline} />
      <div className={styles.summary} style={{ minHeight: SUMMARY_HEIGHT }}>
        <WarningSummary />
      </div>
      <FreePreview onOutline={onOutline} />
    </div>
  );
}
