import type { Metadata } from 'next';
import { headers } from 'next/headers';
import { getService } from '@/lib/http/sharedService';
import { withBase } from '@/lib/support/basePath';
import { Article } from './Article';
import styles from './demo.module.css';
import { NothingToShow } from './NothingToShow';
import { findPictures } from './pictures';

export const metadata: Metadata = { title: 'Demo · CropUp', robots: { index: false } };

interface Props {
  searchParams: Promise<{ src?: string | string[] }>;
}

export default async function DemoPage({ searchParams }: Props) {
  const [src] = [(await searchParams).src].flat();
  const given = await headers();
  const { access, settings } = await getService();
  const isSignedIn = Boolean(await access.identify({ header: (name) => given.get(name) ?? undefined }));
  // Signing pictures for whoever asks would undo the setting. Editors need no signature.
  const isLocked = settings.access.requireSigned && !isSignedIn;
  const shown = isLocked ? undefined : await findPictures(src, isSignedIn);

  return (
    <div className={styles.page}>
      <header className={styles.masthead}>
        <a href={withBase('/')}>CropUp</a>
        <form action={withBase('/demo')}>
          <label htmlFor="src">Try your own</label>
          <input id="src" name="src" defaultValue={src} placeholder="team/offsite.jpg" />
          <button>Show</button>
        </form>
      </header>
      <main>{shown ? <Article {...shown} /> : <NothingToShow {...{ src, isSignedIn, isLocked }} />}</main>
    </div>
  );
}
