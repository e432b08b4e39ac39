import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { basePath, withBase } from '@/lib/support/basePath';

// Every page depends on the sub-path, which a build cannot know. Nor may a build open the database.
export const dynamic = 'force-dynamic';

export const generateMetadata = (): Metadata => ({ title: 'CropUp', icons: withBase('/icon.svg') });

export default function RootLayout({ children }: { children: ReactNode }) {
  return (
    <html lang="en" data-base-path={basePath() || undefined}>
      <body style={{ margin: 0 }}>{children}</body>
    </html>
  );
}
