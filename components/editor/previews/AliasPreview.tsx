import { useState } from 'react';
import type { Alias } from '@/lib/crop';
import { overrideFor } from '@/lib/crop/alias';
import { Badge } from '../../ui/Badge';
import { Button } from '../../ui/Button';
import { CropView } from '../../ui/WindowView';
import { useStage } from '../stage/context';
import { withoutOverride } from '../stage/framing';
import { KeepClearZone } from './KeepClearZone';
import { OverrideDialog } from './OverrideDialog';
import { PreviewCard } from './PreviewCard';
import type { Outline } from './Previews';
import styles from './Previews.module.css';

const TALLEST = 220;
/** Anything wider than this gets a row of its own. */
const WIDE = { ratio: 1.4, pixels: 220 };

export function AliasPreview({ alias, onOutline }: { alias: Alias; onOutline(outline?: Outline): void }) {
  const { editor, site, picture, layers, actions } = useStage();
  const [isAdjusting, setAdjusting] = useState(false);
  const { name, width, height } = alias;
  const args = { alias: alias.alias };
  const ratio = width / height;

  return (
    <>
      <PreviewCard
        alias={alias}
        args={args}
        isWide={ratio > WIDE.ratio && width > WIDE.pixels}

        onOutline={onOutline}
        buttons={
          <>
            <Button
              small
              variant="quiet"
              icon="adjust"
              label={`Override ${name}`}
              onClick={() => setAdjusting(true)}
            />
            {actions && (
              <Button
                small
                variant="quiet"
                icon="download"
                label={`Download ${name}`}
                onClick={() => actions.download(alias.alias)}
              />
            )}
          </>
        }
        notes={
          <>
            {overrideFor(picture, alias.alias) && (
              <>
                <Badge tone="accent">Manual</Badge>
                <Button small onClick={() => editor.change(withoutOverride(picture, alias.alias))}>
                  Back to automatic
                </Button>
              </>
            )}
            {'effects' in alias && Boolean(alias.effects) && <Badge>Effects not shown</Badge>}
          </>
        }
      >
        <div
          className={styles.frame}
          style={{ aspectRatio: ratio, width: `min(100%, ${Math.min(width, TALLEST * ratio)}px)` }}
          onDoubleClick={() => setAdjusting(true)}
        >
          <CropView picture={picture} layers={layers} args={args} config={site} label={`${name} preview`} />
          <KeepClearZone alias={alias} />
        </div>
      </PreviewCard>
      {isAdjusting && <OverrideDialog alias={alias} onClose={() => setAdjusting(false)} />}
    </>
  );
}
