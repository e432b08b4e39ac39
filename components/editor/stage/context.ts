import { createContext, useContext } from 'react';
import type { CropArgs, CropConfig, Edits, ImageRecord, PublicRecord, Rect, Size } from '@/lib/crop';

/** All that the stage and its previews know. None of it needs a server, so `<FocusEditor>` can give it too. */
export interface StageState {
  editor: {
    /** Changes with the same `gesture` belong to one drag, which `cancel` takes back. */
    change(changes: Partial<Edits>, gesture?: unknown): void;
    cancel(gesture: unknown): void;
    keepWhole(): unknown;
  };
  draft: Required<Edits>;
  picture: Required<Edits> &
    Pick<PublicRecord, 'width' | 'height' | 'hasAlpha' | 'placeholder'> &
    Partial<Pick<ImageRecord, 'format' | 'acceptedWarnings'>>;
  pictureUrl: string;
  /** A copy of `rect`, in pixels of the original, for showing at `size`. Nothing where `pictureUrl` is sharp enough. */
  detailUrl?(rect: Rect, size: Size): string | undefined;
  layers: string[];
  site: CropConfig & { limits: { maxSide: number } };
  /** Without them, previews offer nothing that needs a server. */
  actions?: {
    showLinks(name: string, args: CropArgs): void;
    /** With no alias, all of them. */
    download(alias?: string): void;
    showAlias(size: Size): void;
  };
}

export const StageContext = createContext<StageState | null>(null);

export function useStage(): StageState {
  const state = useContext(StageContext);
  if (!state) throw new Error('useStage needs an <Editor> or a <FocusEditor> around it.');
  return state;
}
