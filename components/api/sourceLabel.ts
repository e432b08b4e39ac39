import type { SourceStatus } from '@/lib/support/apiTypes';

/** The unnamed source is labelled with the name of its folder. */
export const sourceLabel = ({ name, location }: Pick<SourceStatus, 'name' | 'location'>): string =>
  name === '/' ? (location.split(/[/\\]/).at(-1) ?? '') || location : name;
