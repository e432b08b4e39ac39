import { withBase } from '@/lib/support/basePath';
import { AddSamples } from './AddSamples';
import styles from './demo.module.css';

interface Props {
  src?: string;
  isSignedIn: boolean;
  isLocked: boolean;
}

const SignIn = () => <a href={withBase(`/login?next=${withBase('/demo')}`)}>Sign in</a>;

export const NothingToShow = (props: Props) => <div className={styles.intro}>{explain(props)}</div>;

function explain({ src, isSignedIn, isLocked }: Props) {
  if (isLocked)
    return (
      <>
        <h1>This demo is for editors</h1>
        <p>
          This server answers signed URLs only. <SignIn /> to see the demo.
        </p>
      </>
    );
  if (src)
    return (
      <>
        <h1>No such picture</h1>
        <p>
          The library has no public picture at <code>{src}</code>. Check the path, or{' '}
          <a href={withBase('/demo')}>go back to the demo</a>.
        </p>
      </>
    );
  if (!isSignedIn)
    return (
      <>
        <h1>Choose a picture</h1>
        <p>
          Enter the path of any public picture above. <SignIn /> to see the demo with pictures from the
          library, or to add the samples.
        </p>
      </>
    );
  return (
    <>
      <h1>The demo needs a public picture</h1>
      <p>The library has none to show. Upload one, or add the samples that come with CropUp.</p>
      <AddSamples />
    </>
  );
}
