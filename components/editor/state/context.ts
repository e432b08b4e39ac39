import { createContext, use } from 'react';
import type { ImageRecord, PublicConfig, Rect, Rotation, Size } from '@/lib/crop';
import { asRotation, turnedTo, turnSize } from '@/lib/crop/turn';
import type { SourceStatus } from '@/lib/support/apiTypes';
import { detailUrl, wholePictureUrl } from '../../api/pictureUrls';
import { useStore } from '../../ui/Store';
import { hasChanges } from './DraftStore';
import type { OpenPicture } from './OpenPicture';

/** What the editor needs to know of the server's settings. */
export interface Site extends PublicConfig {
  publicUrl?: string;
  canSuggest: boolean;
  requiresSigned: boolean;
  defaultMaxAge: number;
  sources: Pick<SourceStatus, 'name' | 'kind' | 'location'>[];
}

export const EditorContext = createContext<{ editor: OpenPicture; site: Site } | null>(null);

/** Only the server can turn a placeholder, so a turned record has none. */
export const atRotation = (record: ImageRecord, rotation: Rotation): ImageRecord =>
  rotation === record.rotation
    ? record
    : {
        ...turnedTo(record, rotation),
        ...turnSize(record, asRotation(rotation - record.rotation)),
        placeholder: '',
      };

export function useEditor() {
  const context = use(EditorContext);
  if (!context) throw new Error('useEditor needs an <Editor> around it.');
  const state = useStore(context.editor);
  const { record, timeline } = state;
  const draft = timeline.present;
  const saved = atRotation(record, draft.rotation);
  const pictureUrl = wholePictureUrl(saved, context.site);
  return {
    ...context,
    ...state,
    draft,
    isDirty: hasChanges(state),
    /** The record, turned as the draft is. */
    saved,
    picture: { ...saved, ...draft },
    pictureUrl,
    detailUrl: (rect: Rect, size: Size) => detailUrl(saved, context.site, rect, size),
    /** The placeholder shows until the picture has loaded, but would show through clear parts for good. */
    layers: record.hasAlpha || !saved.placeholder ? [pictureUrl] : [record.placeholder, pictureUrl],
  };
}
