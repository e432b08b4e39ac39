'use client';

import { useEffect, useState, type ReactNode } from 'react';
import type { ImageRecord, PublicConfig } from '@/lib/crop';
import type { Neighbours } from '@/lib/support/apiTypes';
import type { ListQuery } from '../library/listQuery';
import { useHandOver } from '../picker/useHandOver';
import { Main } from '../ui/Main';
import { Tabs } from '../ui/Tabs';
import { ConflictDialog } from './ConflictDialog';
import styles from './Editor.module.css';
import { EditorBar } from './EditorBar';
import { FileNotices } from './FileNotices';
import { usePreviewActions } from './links/usePreviewActions';
import { AltField, Details } from './panels/Details';
import { History } from './panels/History';
import { PreviewPanel } from './panels/PreviewPanel';
import { WarningCount } from './panels/WarningSummary';
import type { Outline } from './previews/Previews';
import { resumeTyping } from './review/typingPlace';
import { useReview } from './review/useReview';
import { StageContext } from './stage/context';
import { Workspace } from './stage/Workspace';
import { EditorContext, useEditor, type Site } from './state/context';
import { OpenPicture } from './state/OpenPicture';
import { useLeaving } from './useLeaving';

interface Props {
  initialRecord: ImageRecord;
  config: PublicConfig;
  site: Omit<Site, keyof PublicConfig>;
  /** The list that the picture was opened from, and its place there. */
  query: ListQuery;
  neighbours?: Neighbours;
}

function WithStage({ children }: { children: ReactNode }) {
  const { actions, dialog } = usePreviewActions();
  return (
    <StageContext value={{ ...useEditor(), actions }}>
      {children}
      {dialog}
    </StageContext>
  );
}

export function Editor({ initialRecord, config, site, query, neighbours }: Props) {
  const [context] = useState(() => ({
    editor: new OpenPicture(initialRecord),
    site: { ...config, ...site },
  }));
  const [outlined, setOutlined] = useState<Outline>();
  const leaving = useLeaving(context.editor, useReview(initialRecord.id, query, neighbours));
  const handOver = useHandOver(context.editor, config);
  useEffect(resumeTyping, []);
  useEffect(() => {
    const { editor, site } = context;
    const { suggestion, reviewed, focusSource } = editor.snapshot().record;
    // Its job may be far back in the queue, and a review would save the centre in its place.
    if (site.canSuggest && !suggestion && !reviewed && focusSource === 'none') void editor.suggest();
  }, [context]);

  return (
    <EditorContext value={context}>
      <div className={styles.editor} inert={leaving.isUnderWay}>
        <EditorBar leaving={leaving} handOver={handOver} />
        <WithStage>
          <Main className={styles.main}>
            <div className={styles.work}>
              <Workspace outlined={outlined} />
            </div>
            <div className={styles.alt}>
              <FileNotices />
              <AltField />
            </div>
            <Tabs
              label="Panels"
              tabs={[
                {
                  name: 'Previews',
                  badge: <WarningCount />,
                  content: <PreviewPanel onOutline={setOutlined} />,
                },
                { name: 'Details', content: <Details onTrashed={leaving.abandon} /> },
                { name: 'History', content: <History /> },
              ]}
            />
          </Main>
        </WithStage>
      </div>
      <ConflictDialog />
      {leaving.dialog}
    </EditorContext>
  );
}
