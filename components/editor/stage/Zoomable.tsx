import {
  createContext,
  useContext,
  useState,
  type Dispatch,
  type ReactNode,
  type SetStateAction,
} from 'react';
import { useStage } from './context';
import { FITTED, maxZoomFor, type View } from './view';

interface ViewState {
  view: View;
  setView: Dispatch<SetStateAction<View>>;
  maxZoom: number;
}

const ViewContext = createContext<ViewState | null>(null);

/** Holds the zoom for a stage and its tools. Another file, or the same one turned, starts fitted again. */
export function Zoomable({ children }: { children: ReactNode }) {
  const { picture, pictureUrl } = useStage();
  const shown = `${picture.width} ${picture.height} ${pictureUrl}`;
  const [viewed, setViewed] = useState(shown);
  const [view, setView] = useState(FITTED);
  if (viewed !== shown) {
    setViewed(shown);
    setView(FITTED);
  }
  return (
    <ViewContext.Provider value={{ view, setView, maxZoom: maxZoomFor(picture) }}>
      {children}
    </ViewContext.Provider>
  );
}

export function useView(): ViewState {
  const state = useContext(ViewContext);
  if (!state) throw new Error('useView needs a <Zoomable> around it.');
  return state;
}
