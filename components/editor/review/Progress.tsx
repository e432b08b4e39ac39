import { Button, ButtonLink } from '../../ui/Button';
import type { Leaving } from '../useLeaving';
import styles from './Progress.module.css';

/** The picture's position in its list, with previous and next buttons that do not mark it as reviewed. */
export function Progress({ place, previousLink, nextLink }: Leaving) {
  if (!place || place.total === 1) return null;
  const { position, total, isExact } = place;
  const step = (icon: 'previous' | 'skip', label: string, link: Leaving['nextLink']) =>
    link ? (
      <ButtonLink variant="quiet" icon={icon} label={label} {...link} />
    ) : (
      <Button variant="quiet" icon={icon} label={label} disabled />
    );
  return (
    <nav aria-label="Review" className={styles.progress}>
      {step('previous', 'Previous picture', previousLink)}
      <span>{`${position} of ${total}${isExact ? '' : '+'}`}</span>
      {step('skip', 'Skip to the next picture', nextLink)}
      <div className={styles.line} style={{ width: `${(100 * position) / total}%` }} />
    </nav>
  );
}
