import Link from 'next/link';
import type { ReactNode } from 'react';
import './site.css';

export const metadata = { title: { default: 'Far Shore', template: '%s · Far Shore' } };

export default function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <body>
        <header>
          <Link href="/">Far Shore</Link>
        </header>
        <main>{children}</main>
      </body>
    </html>
  );
}
