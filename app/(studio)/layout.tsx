import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Theme } from '@/components/ui/Theme';
import { Toasts } from '@/components/ui/Toasts';

export const metadata: Metadata = {
  title: { template: '%s · CropUp', default: 'CropUp' },
  robots: { index: false },
};

/**
 * These pages link to each other with plain anchors. A client-side router cannot stop the Back button, whereas
 * the browser asks before it leaves a document with unsaved changes or running uploads.
 */
export default function StudioLayout({ children }: { children: ReactNode }) {
  return (
    <Theme>
      <Toasts>{children}</Toasts>
    </Theme>
  );
}
