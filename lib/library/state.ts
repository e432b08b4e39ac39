import type { FileFormat, Suggestion } from '../crop';
import { isSetByPerson } from '../crop/marked';
import { CENTRE } from '../crop/rect';
import { turnSuggestion } from '../crop/turn';
import { NO_DESCRIPTION } from './description';
import type { ImageState } from './types';

/** A picture that nobody has touched. */
export const BLANK: Omit<ImageState, 'path'> = {
  focus: CENTRE,
  area: null,
  overrides: {},
  focusSource: 'none',
  suggestion: null,
  rotation: 0,
  acceptedWarnings: [],
  alt: '',
  ...NO_DESCRIPTION,
  private: false,
  maxAge: null,
};

/** A suggestion is always kept for the editor to see, but never replaces what a person set. */
export function withSuggestion(state: ImageState, suggestion: Suggestion | null): ImageState {
  if (isSetByPerson(state.focusSource)) return { ...state, suggestion };
  const { focus = CENTRE, area = null, source = 'none', keepWhole, fill } = suggestion ?? {};
  return { ...state, suggestion, focus, area, keepWhole, fill, focusSource: source };
}

/** For a suggestion that was made from the file as it is stored. */
export const withFileSuggestion = (state: ImageState, suggestion: Suggestion | null): ImageState =>
  withSuggestion(state, turnSuggestion(suggestion, state.rotation));

/** A drawing is most often a logo, so none is cut before a suggestion or a person has framed it. */
export const asNewPicture = (state: ImageState, { format }: { format: FileFormat }): ImageState =>
  format === 'svg' && state.focusSource === 'none' && !state.suggestion
    ? { ...state, keepWhole: true }
    : state;
