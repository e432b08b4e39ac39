import styles from './Notices.module.css';

/** Lists the parts of a file that cannot be drawn. */
export const Notices = ({ notices }: { notices: string[] }) =>
  notices.length > 0 && (
    <div role="note" className={styles.notices}>
      {notices.map((notice) => (
        <p key={notice}>{notice}</p>
      ))}
    </div>
  );
