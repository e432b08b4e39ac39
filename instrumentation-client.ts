import { basePath, withBase } from '@/lib/support/basePath';

declare let __webpack_public_path__: string;

// Next.js runs this before it loads a page's scripts, whose address the build took to be /_next/.
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- webpack reads it
if (basePath()) __webpack_public_path__ = withBase('/_next/');
