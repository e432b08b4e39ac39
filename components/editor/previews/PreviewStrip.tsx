import { CropSheet } from './CropSheet';
import styles from './CropSheet.module.css';

/** On a narrow screen the previews lie below the fold. These small copies stay in view during a drag. */
export const PreviewStrip = () => <CropSheet className={styles.strip} />;
