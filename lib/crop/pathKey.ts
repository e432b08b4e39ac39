export const withoutRoot = (path: string): string => path.replaceAll('\\', '/').replace(/^(~?\/)+/, '');

/** One spelling for all that differ only in letter case or Unicode normal form. */
export const foldText = (text: string): string =>
  // A final sigma depends on what follows it, which would keep a word's start from matching the word.
  text.normalize('NFD').toLowerCase().replaceAll('ς', 'σ').normalize('NFC');

/** As `foldText`, and also for letters with the same capitals, such as ß and ss. */
export const foldLoosely = (text: string): string => foldText(text.normalize('NFD').toUpperCase());

export const pathKeyOf = (path: string): string => foldText(withoutRoot(path));

/** The key that paths had up to 0.2.0. Grants and cache tags keep it, since sites compute those themselves. */
export const looseKeyOf = (path: string): string => foldLoosely(withoutRoot(path));

/** The id that a `src` such as `id:65f1c0de8a7b4c2d9e3f1a20` names. */
export const idInSrc = (src: string): string | undefined => /^id:([0-9a-f]{24})$/.exec(src)?.[1];
