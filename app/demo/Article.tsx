import { AddSamples } from './AddSamples';
import styles from './demo.module.css';
import { ArtDirection, FixedShapes, KeptWhole, Lead, Loader } from './fixedExamples';
import { BrowserCrop, CustomElement, OneDownload, ServerCrop } from './fluidExamples';
import type { Shown } from './pictures';

export function Article({ pictures, areStandIns }: Shown) {
  const pick = (index: number) => pictures[index % pictures.length] ?? pictures[0];
  const whole = pictures.filter(({ keepWhole }) => keepWhole);
  return (
    <article>
      <header className={styles.intro}>
        <h1>Mark it once, and every crop shows what matters</h1>
        <p>
          Each picture on this page has a focus and an area, and its crops follow from those. In the code,{' '}
          <code>image</code> is <code>await tryGetImage(src)</code>; it adds the alt text and a placeholder,
          and may be left out.
        </p>
        {areStandIns && (
          <>
            <p>These pictures are from your library. Visitors who are not signed in see only the samples.</p>
            <AddSamples />
          </>
        )}
      </header>
      <Lead image={pick(0)} />
      <BrowserCrop image={pick(3)} />
      <FixedShapes image={pick(2)} />
      <KeptWhole images={whole.length > 0 ? whole : [pick(0)]} />
      <ArtDirection image={pick(1)} />
      <ServerCrop image={pick(4)} />
      <OneDownload image={pick(0)} />
      <CustomElement image={pick(2)} />
      <Loader image={pick(3)} />
    </article>
  );
}
