import type { SourceStatus } from '@/lib/support/apiTypes';
import { reasonOf } from '../api/request';
import { sourceLabel } from '../api/sourceLabel';
import { Button } from '../ui/Button';
import { ErrorMessage } from '../ui/ErrorMessage';
import { classes, countOf, muted, truncated } from '../ui/text';
import { useToast } from '../ui/Toasts';
import styles from './SourceList.module.css';

interface Props {
  sources: SourceStatus[];
  onScan(name: string): Promise<void>;
}

export function SourceList({ sources, onScan }: Props) {
  const toast = useToast();
  if (sources.length === 0) return null;
  const scan = (name: string) =>
    onScan(name).catch((error: unknown) => toast({ text: reasonOf(error), isError: true }));

  return (
    <ul aria-label="Sources" className={styles.sources}>
      {sources.map((source) => (
        <li key={source.name}>
          <div className={styles.line}>
            <strong>{sourceLabel(source)}</strong>
            <span className={classes(styles.location, muted, truncated)} title={source.location}>
              {source.location}
            </span>
            <span>{describe(source)}</span>
            {source.scan && (
              <Button
                small
                label={`Scan now: ${sourceLabel(source)}`}
                idle={source.scan.isUnderWay}
                onClick={() => scan(source.name)}
              >
                Scan now
              </Button>
            )}
          </div>
          {source.error && (
            <ErrorMessage>{`${source.error} Its edits are kept, and what is cached is served.`}</ErrorMessage>
          )}
          <Problems {...source} />
        </li>
      ))}
    </ul>
  );
}

function describe({ scan, pictures, missing, awaitingSuggestion }: SourceStatus): string {
  const parts = [
    scan?.isUnderWay && `Scanning: ${countOf(scan.filesListed, 'file')} so far`,
    countOf(pictures, 'picture'),
    missing > 0 && `${missing} missing`,
    awaitingSuggestion > 0 && `${countOf(awaitingSuggestion, 'suggestion')} to make`,
    !scan && 'more appear on first use',
  ];
  return parts.filter(Boolean).join(' · ');
}

const Problems = ({ problems, problemCount }: SourceStatus) =>
  problemCount > 0 && (
    <details className={styles.problems}>
      <summary>{countOf(problemCount, 'file')} cannot be used</summary>
      <ul>
        {problems.map(({ path, message }) => (
          <li key={path}>
            <bdi>{path}</bdi>: <span className={muted}>{message}</span>
          </li>
        ))}
        {problemCount > problems.length && (
          <li>The server’s log names the other {problemCount - problems.length}.</li>
        )}
      </ul>
    </details>
  );
