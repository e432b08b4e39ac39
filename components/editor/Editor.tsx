'use client';

import { useState, type ReactNode } from 'react';
import type { ImageRecord, PublicConfig } from '@/lib/crop';
import { useHandOver } from '../picker/useHandOver';
import { Main } from '../ui/Main';
import { Tabs } from '../ui/Tabs';
import { ConflictDialog } from './ConflictDialog';
import styles from './Editor.module.css';
import { EditorBar } from './EditorBar';
import { FileNotices } from './FileNotices';
import { LinkDialog } from './links/LinkDialog';
import { AltField, Details } from './panels/Details';
import { History } from './panels/History';
import { Previews, WarningCount, type Outline } from './previews/Previews';
import { StageContext } from './stage/context';
import { Workspace } from './stage/Workspace';
import { EditorContext, useEditor, type Site } from './state/context';
import { OpenPicture } from './state/OpenPicture';
import { useLeaving } from './useLeaving';

interface Props {
  initialRecord: ImageRecord;
  config: PublicConfig;
  site: Omit<Site, keyof PublicConfig>;
  backUrl: string;
  nextUrl?: string;
}

const WithStage = ({ children }: { children: ReactNode }) => (
  <StageContext value={{ ...useEditor(), LinkDialog }}>{children}</StageContext>
);

export function Editor({ initialRecord, config, site, backUrl, nextUrl }: Props) {
  const [context] = useState(() => ({
    editor: new OpenPicture(initialRecord),
    site: { ...config, ...site },
  }));
  const [outlined, setOutlined] = useState<Outline>();
  const leaving = useLeaving(context.editor, backUrl, nextUrl);
  const handOver = useHandOver(context.editor, config);

  return (
    <EditorContext value={context}>
      <div className={styles.editor} inert={leaving.isUnderWay}>
        <EditorBar leaving={leaving} handOver={handOver} />
        <WithStage>
          <Main className={styles.main}>
            <div className={styles.work}>
              <Workspace outlined={outlined} />
            </div>
            <Tabs
              label="Panels"
              tabs={[
                { name: 'Previews', badge: <WarningCount />, content: <Previews onOutline={setOutlined} /> },
                { name: 'Details', content: <Details onTrashed={leaving.abandon} /> },
                { name: 'History', content: <History /> },
              ]}
            />
            <div className={styles.alt}>
              <FileNotices />
              <AltField />
            </div>
          </Main>
        </WithStage>
      </div>
      <ConflictDialog />
      {leaving.dialog}
    </EditorContext>
  );
}
