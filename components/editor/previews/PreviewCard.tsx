import { useEffect, useState, type ReactNode } from 'react';
import { formatArgs, parseArgs, type CropWarning, type Size } from '@/lib/crop';
import { Badge } from '../../ui/Badge';
import { Button } from '../../ui/Button';
import { classes, describeSize, muted } from '../../ui/text';
import { useStage } from '../stage/context';
import type { Outline } from './Previews';
import styles from './Previews.module.css';

const WARNINGS: Record<CropWarning, string> = {
  'area-cut': 'The area is cut here',
  'too-few-pixels': 'Too few pixels for this format',
  'zone-covered': 'The zone cannot be kept clear',
};

interface Props extends Outline {
  size: Size;
  isWide: boolean;
  /** The alias decides for itself whether it keeps the area whole. */
  isFixed?: boolean;
  warnings: CropWarning[];
  onOutline(outline?: Outline): void;
  /** Shown beside the name, and under the preview. */
  buttons?: ReactNode;
  notes?: ReactNode;
  children: ReactNode;
}

export function PreviewCard({
  name,
  args,
  size,
  isWide,
  isFixed,
  warnings,
  onOutline,
  buttons,
  notes,
  children,
}: Props) {
  const { editor, draft, LinkDialog } = useStage();
  const [showsLinks, setShowsLinks] = useState(false);
  const [isPointedAt, setPointedAt] = useState(false);
  const argsText = formatArgs(args);

  useEffect(() => {
    if (!isPointedAt) return;
    onOutline({ name, args: parseArgs(argsText) });
    return () => onOutline();
  }, [isPointedAt, name, argsText, onOutline]);

  return (
    <>
      <section
        aria-label={name}
        className={classes(styles.card, isWide && styles.wide)}
        onPointerEnter={() => setPointedAt(true)}
        onPointerLeave={() => setPointedAt(false)}
        onFocus={({ target }) => target.matches(':focus-visible') && setPointedAt(true)}
        onBlur={() => setPointedAt(false)}
      >
        <header>
          <h2>
            {name} <span className={muted}>{describeSize(size)}</span>
          </h2>
          {buttons}
          {LinkDialog && (
            <Button
              small
              variant="quiet"
              icon="link"
              label={`Copy a URL or snippet for ${name}`}
              onClick={() => setShowsLinks(true)}
            />
          )}
        </header>
        {children}
        <div className={styles.notes} aria-live="polite">
          {notes}
          {warnings.map((warning) => (
            <Badge key={warning} tone="warning" icon="warning">
              {WARNINGS[warning]}
            </Badge>
          ))}
          {warnings.includes('area-cut') && !draft.keepWhole && !isFixed && (
            <Button
              small
              variant="quiet"
              className={styles.offer}
              label={`Never cut it, in ${name} or elsewhere`}
              onClick={editor.keepWhole}
            >
              Never cut it
            </Button>
          )}
        </div>
      </section>
      {showsLinks && LinkDialog && (
        <LinkDialog name={name} args={args} onClose={() => setShowsLinks(false)} />
      )}
    </>
  );
}
