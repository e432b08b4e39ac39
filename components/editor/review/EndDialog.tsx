import { queryString } from '@/lib/crop/url';
import type { ImageCount } from '@/lib/support/apiTypes';
import { useAnswer } from '../../api/useItems';
import { libraryUrl, type ListQuery } from '../../library/listQuery';
import { ButtonLink, ButtonRow } from '../../ui/Button';
import { Dialog } from '../../ui/Dialog';
import { countOf } from '../../ui/text';

export function EndDialog({ query, total, onClose }: { query: ListQuery; total: number; onClose(): void }) {
  const { q, folder } = query;
  const { answer, error } = useAnswer<ImageCount>(
    `/api/count?${queryString({ q, folder, filter: 'unreviewed' })}`,
  );
  const left = answer?.count;
  return (
    <Dialog title={`That was the last of ${total}`} onClose={onClose}>
      <p role="status">
        {left === undefined
          ? (error ?? 'Counting…')
          : left === 0
            ? 'Every picture here is reviewed.'
            : `${countOf(left, 'picture')} here ${left === 1 ? 'is' : 'are'} not yet reviewed.`}
      </p>
      <ButtonRow end>
        <ButtonLink variant="primary" href={libraryUrl(query)}>
          Back to the library
        </ButtonLink>
        {Boolean(left) && query.filter !== 'unreviewed' && (
          <ButtonLink href={libraryUrl({ ...query, filter: 'unreviewed' })}>Show what is left</ButtonLink>
        )}
      </ButtonRow>
    </Dialog>
  );
}
