import { useState, type ReactElement } from 'react';
import type { Size } from '@/lib/crop';
import { DEFAULT_CROP_CONFIG } from '@/lib/crop/alias';
import { Previews, type Outline } from '../editor/previews/Previews';
import { PreviewStrip } from '../editor/previews/PreviewStrip';
import { StageContext } from '../editor/stage/context';
import { FramingTools, framingHint } from '../editor/stage/FramingTools';
import { OutlinedWindow } from '../editor/stage/OutlinedWindow';
import { Stage } from '../editor/stage/Stage';
import tools from '../editor/stage/Tools.module.css';
import { Zoomable } from '../editor/stage/Zoomable';
import { ButtonRow } from '../ui/Button';
import { ErrorMessage } from '../ui/ErrorMessage';
import { classes } from '../ui/text';
import theme from '../ui/Theme.module.css';
import { checkProps } from './checkProps';
import styles from './FocusEditor.module.css';
import type { FocusEditorProps } from './types';
import { useControlledEdits } from './useControlledEdits';
import { useNaturalSize } from './useNaturalSize';

/** A server's default. Here it only bounds the preview of any shape. */
const LIMITS = { maxSide: 4096 };

/** The editor's stage and previews, as a controlled component that needs no server. */
export function FocusEditor(props: FocusEditorProps): ReactElement {
  checkProps(props);
  const { src, width, height, className, style } = props;
  const natural = useNaturalSize(src);
  const size = width && height ? { width, height } : natural;

  return (
    <div className={classes(theme.theme, styles.editor, className)} style={style} aria-busy={!natural}>
      {natural === 'failed' || size === 'failed' ? (
        <div className={styles.empty}>
          <ErrorMessage>The picture cannot be loaded.</ErrorMessage>
        </div>
      ) : size ? (
        // A drag or a dialog must not carry over to another picture.
        <Loaded key={src} {...props} size={size} />
      ) : (
        <div className={styles.empty} />
      )}
    </div>
  );
}

function Loaded({ size, ...props }: FocusEditorProps & { size: Size }) {
  const {
    src,
    aliases = DEFAULT_CROP_CONFIG.aliases,
    referenceWidth = DEFAULT_CROP_CONFIG.referenceWidth,
    referenceHeight = DEFAULT_CROP_CONFIG.referenceHeight,
  } = props;
  const { draft, editor } = useControlledEdits(props);
  const [outlined, setOutlined] = useState<Outline>();
  const named = aliases.map((each) => ({ ...each, name: each.name ?? each.alias }));
  // The parent may remove the alias that is pointed at.
  const isKnown = !outlined?.args.alias || aliases.some(({ alias }) => alias === outlined.args.alias);
  const stage = {
    editor,
    draft,
    picture: { ...size, ...draft, hasAlpha: false, placeholder: '' },
    pictureUrl: src,
    layers: [src],
    site: { aliases: named, referenceWidth, referenceHeight, limits: LIMITS },
  };

  return (
    <StageContext.Provider value={stage}>
      <div className={styles.work}>
        <Zoomable>
          <Stage>{outlined && isKnown && <OutlinedWindow {...outlined} />}</Stage>
          <PreviewStrip />
          <div className={tools.tools}>
            <p aria-live="polite">{framingHint(draft)}</p>
            <ButtonRow>
              <FramingTools />
            </ButtonRow>
          </div>
        </Zoomable>
      </div>
      <div className={styles.previews}>
        <Previews onOutline={setOutlined} />
      </div>
    </StageContext.Provider>
  );
}
