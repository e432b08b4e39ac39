import { queryString } from '@/lib/crop/url';

export const foldersUrl = (folder: string, limit: number, cursor?: string) =>
  `/api/folders?${queryString({ folder, limit, cursor })}`;
