import { version } from 'react';

export const IS_REACT_18 = version.startsWith('18.');

/** React 18 knows the attribute only in lower case, and React 19 only in camel case. */
export const FETCH_PRIORITY = IS_REACT_18 ? 'fetchpriority' : 'fetchPriority';
