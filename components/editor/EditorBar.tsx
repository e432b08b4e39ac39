import { useEffect } from 'react';
import { Badge } from '../ui/Badge';
import { Button, ButtonLink } from '../ui/Button';
import { ErrorMessage } from '../ui/ErrorMessage';
import { classes, truncated } from '../ui/text';
import styles from './EditorBar.module.css';
import { Progress } from './review/Progress';
import { useEditor } from './state/context';
import type { Task } from './state/DraftStore';
import type { Leaving } from './useLeaving';
import { useShortcuts } from './useShortcuts';

const TASK_TEXT: Record<Task, string> = {
  saving: 'Saving…',
  replacing: 'Replacing the file…',
  restoring: 'Restoring…',
  suggesting: 'Looking at the picture…',
};

interface Props {
  leaving: Leaving;
  /** In the picker, it takes the place of going on to the next picture. */
  handOver?(): unknown;
}

export function EditorBar({ leaving, handOver }: Props) {
  const { editor, record, timeline, task, error, isDirty } = useEditor();
  const { previousLink, nextLink } = leaving;
  const save = () => editor.save();
  const finish = handOver ?? leaving.saveAndNext;
  useShortcuts({ save, saveAndNext: finish, undo: editor.undo, redo: editor.redo });
  useEffect(() => {
    document.title = `${record.path} · CropUp`;
  }, [record.path]);

  return (
    <header className={styles.header}>
      <div className={styles.bar}>
        <ButtonLink variant="quiet" icon="back" label="Back to the library" {...leaving.backLink} />
        <div className={styles.name}>
          <h1 className={truncated} title={record.path}>
            {record.path}
          </h1>
          <p role="status" className={classes(styles.status, isDirty && styles.unsaved)}>
            {task
              ? TASK_TEXT[task]
              : isDirty
                ? 'Unsaved changes'
                : record.reviewed
                  ? 'Saved'
                  : 'Saved, not yet reviewed'}
          </p>
        </div>
        {record.private && <Badge icon="lock">Private</Badge>}
        <Progress {...leaving} />
        <div className={styles.actions}>
          <Button variant="quiet" icon="undo" label="Undo" idle={!timeline.canUndo} onClick={editor.undo} />
          <Button variant="quiet" icon="redo" label="Redo" idle={!timeline.canRedo} onClick={editor.redo} />
          <span className={styles.gap} />
          <Button idle={!isDirty || Boolean(task)} onClick={save}>
            Save
          </Button>
          <Button
            variant="primary"
            idle={Boolean(task)}
            title="Marks the picture as reviewed, and accepts its warnings"
            onClick={finish}
          >
            {handOver
              ? 'Use this picture'
              : nextLink
                ? 'Save and next'
                : previousLink
                  ? 'Save and finish'
                  : 'Save and close'}
          </Button>
        </div>
      </div>
      {error && (
        <div className={styles.error}>
          <ErrorMessage>{error}</ErrorMessage>
          <Button small variant="quiet" icon="close" label="Dismiss" onClick={() => editor.showError()} />
        </div>
      )}
    </header>
  );
}
