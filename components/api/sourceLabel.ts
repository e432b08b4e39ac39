import type { SourceStatus } from '@/lib/support/apiTypes';

/** The folder that has no name goes by its own. */
export const sourceLabel = ({ name, location }: Pick<SourceStatus, 'name' | 'location'>): string =>
  name === '/' ? (location.split(/[/\\]/).at(-1) ?? '') || location : name;
