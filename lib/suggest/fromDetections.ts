import type { Rect, Suggestion } from '../crop';
import { WHOLE, centreOf } from '../crop/rect';
import type { Pixels } from '../render/types';
import { findPeople } from './framing/findPeople';
import { findSubject } from './framing/findSubject';
import { isCrowd, isPortrait } from './framing/mainFaces';
import { isMessage } from './framing/message';
import { withRoom } from './framing/rects';
import { avoidCuttingText } from './framing/avoidCuttingText';
import { fromPeople } from './fromPeople';
import { findCutOut } from './ground/findCutOut';
import { onWhite } from './ground/pixel';
import { pickFill } from './pickFill';
import { saliencyMap } from './saliency/saliencyMap';
import type { Detector, SuggestTask } from './types';

/** People who fill more of the picture than this are its subject, whatever is written beside them. */
const PROMINENT_AREA = 0.2;

/** Asks the models, as far as the picture needs them. Null if nothing stands out. */
export function fromDetections(detect: Detector, task: SuggestTask): Suggestion | null {
  const cutOut = findCutOut(task.pixels);
  if (cutOut?.isMark) return keptWhole(cutOut.bounds, task.pixels);

  const pixels = onWhite(task.pixels);
  const faces = detect.faces(pixels);
  if (cutOut && !isPortrait(faces, cutOut.bounds)) return keptWhole(cutOut.bounds, task.pixels);

  const objects = detect.objects(pixels);
  const scene = { size: pixels, saliency: saliencyMap(pixels), expected: task.hint };
  const people = findPeople(faces, objects, findSubject(objects, scene), pixels);
  const lines = isCrowd(faces) || (people && people.coverage > PROMINENT_AREA) ? [] : detect.text(pixels);
  if (isMessage(lines, people !== null)) return keptWhole(WHOLE, task.pixels);
  if (people) return fromPeople(people, task.pixels);

  const subject = findSubject(objects, scene, lines);
  if (!subject) return null;
  // Small formats zoom in on an area, and a wrong one is worse than none.
  const area = subject.isSure ? subject.area : null;
  return {
    ...avoidCuttingText({ focus: subject.focus, area }, lines, pixels),
    source: 'saliency',
    faces: [],
  };
}

function keptWhole(bounds: Rect, pixels: Pixels): Suggestion {
  const area = withRoom(bounds, pixels);
  return {
    focus: centreOf(area),
    area,
    source: 'saliency',
    faces: [],
    keepWhole: true,
    fill: pickFill(pixels),
  };
}
