import { useState } from 'react';
import { DEFAULT_CROP_CONFIG, computeCrop } from '@/lib/crop';
import { lighthouse } from '@/lib/actions/samples/drawings/lighthouse';
import { withBase } from '@/lib/support/basePath';
import { reasonOf, request } from '../api/request';
import { Button, ButtonRow } from '../ui/Button';
import { ErrorMessage } from '../ui/ErrorMessage';
import { FileButton } from '../ui/FileButton';
import { atPoint, atRect } from '../ui/placement';
import { muted } from '../ui/text';
import { WindowView } from '../ui/WindowView';
import { fromPicker, type NamedFile } from '../upload/collectFiles';
import styles from './Welcome.module.css';

const PICTURE_URL = '/welcome.svg';

export function Welcome({
  onFiles,
  onSamplesAdded,
}: {
  onFiles(files: NamedFile[]): void;
  onSamplesAdded(): Promise<void>;
}) {
  const [{ isDrawing, error }, setState] = useState<{ isDrawing?: boolean; error?: string }>({});

  function addSamples() {
    setState({ isDrawing: true });
    request('POST', '/api/samples')
      .then(onSamplesAdded)
      .then(
        () => setState({}),
        (failure: unknown) => setState({ error: reasonOf(failure) }),
      );
  }

  return (
    <section className={styles.welcome}>
      <div className={styles.words}>
        <h2>Mark what matters once. Every crop shows it.</h2>
        <p className={muted}>
          Give a picture a <strong>focus</strong>, the point that is never cut away, and an{' '}
          <strong>area</strong> to keep whole. CropUp then frames every size and shape that your site asks
          for.
        </p>
        <ButtonRow>
          <FileButton
            pick="files"
            variant="primary"
            icon="upload"
            onFiles={(files) => onFiles(fromPicker(files))}
          >
            Choose pictures
          </FileButton>
          <Button idle={isDrawing} onClick={addSamples}>
            {isDrawing ? 'Drawing the samples…' : 'Add sample pictures'}
          </Button>
        </ButtonRow>
        <ErrorMessage>{error}</ErrorMessage>
        <p className={muted}>You can also drop files or folders on this page, or paste a picture.</p>
      </div>
      <div
        className={styles.example}
        role="img"
        aria-label="A lighthouse with its focus and area marked, and three crops that all show it"
      >
        <div style={{ aspectRatio: lighthouse.width / lighthouse.height }}>
          <img src={withBase(PICTURE_URL)} alt="" />
          <span className={styles.area} style={atRect(lighthouse.area)} />
          <span className={styles.focus} style={atPoint(lighthouse.focus)} />
        </div>
        {DEFAULT_CROP_CONFIG.aliases.map(({ alias, width, height }) => (
          <div key={alias} style={{ aspectRatio: width / height, flex: `${(width / height) * 10} 0 0` }}>
            <WindowView
              picture={lighthouse}
              layers={[withBase(PICTURE_URL)]}
              window={computeCrop(lighthouse, { alias }).window}
            />
          </div>
        ))}
      </div>
    </section>
  );
}
