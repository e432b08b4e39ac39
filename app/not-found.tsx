import { ButtonLink } from '@/components/ui/Button';
import { CardPage } from '@/components/ui/CardPage';
import { Theme } from '@/components/ui/Theme';
import { withBase } from '@/lib/support/basePath';

export default function NotFound() {
  return (
    <Theme>
      <CardPage title="There is nothing here">
        <p>The address may be mistyped, or the picture may have been erased.</p>
        <ButtonLink href={withBase('/')} variant="primary">
          Go to the library
        </ButtonLink>
      </CardPage>
    </Theme>
  );
}
