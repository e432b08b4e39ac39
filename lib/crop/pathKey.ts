export const withoutRoot = (path: string): string => path.replaceAll('\\', '/').replace(/^(~?\/)+/, '');

/** One spelling for all that differ only in letter case or Unicode normal form. */
export const foldText = (text: string): string =>
  // A final sigma depends on what follows it, which would keep a word's start from matching the word.
  text.normalize('NFD').toUpperCase().toLowerCase().replaceAll('ς', 'σ').normalize('NFC');

export const pathKeyOf = (path: string): string => foldText(withoutRoot(path));
