import { Fragment } from 'react';
import { Dialog } from '../ui/Dialog';
import styles from './panels/Facts.module.css';

const HELP = [
  ['Click or tap', 'Set the focus'],
  ['Drag', 'Draw an area, or move what you grab'],
  ['Esc', 'Call off a drag'],
  ['Tab', 'Go to the focus, the area or a corner'],
  ['Arrow keys', 'Move it by 1%, with Shift by 10%'],
  ['Delete', 'Clear the area'],
  ['Wheel or pinch', 'Zoom. The arrow keys then take finer steps.'],
  ['+, − and 0', 'Zoom in, zoom out, and fit the picture'],
  ['Shift+drag', 'Pan, as do two fingers and the middle button'],
  ['W, A, S, D', 'Pan up, left, down and right'],
  ['Ctrl+Z', 'Undo; with Shift, redo'],
  ['Ctrl+S', 'Save'],
  ['Ctrl+Enter', 'Save as reviewed and open the next picture'],
];

export const HelpDialog = ({ onClose }: { onClose(): void }) => (
  <Dialog title="Gestures and keys" onClose={onClose}>
    <dl className={styles.facts}>
      {HELP.map(([input, effect]) => (
        <Fragment key={input}>
          <dt>{input}</dt>
          <dd>{effect}</dd>
        </Fragment>
      ))}
    </dl>
    <p>On a Mac, use ⌘ for Ctrl.</p>
  </Dialog>
);
