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
          <a href={withBase('/demo')}>see the samples</a>.
        </p>
      </>
    );
  return (
    <>
      <h1>The demo needs pictures</h1>
      <p>
        It uses the sample pictures that come with CropUp, or any public picture whose path you enter above.
      </p>
      {isSignedIn ? (
        <AddSamples />
      ) : (
        <p>
          <SignIn /> to add the samples to the library.
        </p>
      )}
    </>
  );
}
