import { withBase } from '@/lib/support/basePath';
import styles from './Logo.module.css';

export const Logo = () => (
  <span className={styles.logo}>
    <img src={withBase('/icon.svg')} width={28} height={28} alt="" loading="lazy" />
    <span>CropUp</span>
  </span>
);
