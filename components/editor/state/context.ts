import { createContext, use } from 'react';
import type { PublicConfig, Rect, Size } from '@/lib/crop';
import type { SourceStatus } from '@/lib/support/apiTypes';
import { detailUrl, wholePictureUrl } from '../../api/pictureUrls';
import { useStore } from '../../ui/Store';
import { hasChanges, type OpenPicture } from './OpenPicture';

/** What the editor needs to know of the server's settings. */
export interface Site extends PublicConfig {
  publicUrl?: string;
  canSuggest: boolean;
  requiresSigned: boolean;
  defaultMaxAge: number;
  sources: Pick<SourceStatus, 'name' | 'kind' | 'location'>[];
}

export const EditorContext = createContext<{ editor: OpenPicture; site: Site } | null>(null);

export function useEditor() {
  const context = use(EditorContext);
  if (!context) throw new Error('useEditor needs an <Editor> around it.');
  const state = useStore(context.editor);
  const { record, timeline } = state;
  const draft = timeline.present;
  const pictureUrl = wholePictureUrl(record, context.site);
  return {
    ...context,
    ...state,
    draft,
    isDirty: hasChanges(state),
    picture: { ...record, ...draft },
    pictureUrl,
    detailUrl: (rect: Rect, size: Size) => detailUrl(record, context.site, rect, size),
    /** The placeholder shows until the picture has loaded, but would show through clear parts for good. */
    layers: record.hasAlpha ? [pictureUrl] : [record.placeholder, pictureUrl],
  };
}
