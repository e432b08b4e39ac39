import { readdir, realpath } from 'node:fs/promises';
import path from 'node:path';
import { isInPlainSight, type Bounds, type OutwardLinks } from './FolderBoundary';

/** Of several links to one target, the shallowest names it, and then the first by name. So every server agrees. */
export async function findOutwardLinks({
  root,
  ownFolders,
  linkTargets,
  isExcluded,
}: Bounds): Promise<OutwardLinks> {
  const links: OutwardLinks = new Map();
  // It grows while it is gone through.
  const folders = new Map([[root, '']]);
  for (const [folder, prefix] of folders) {
    const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
    for (const entry of entries.filter((each) => !each.isFile()).sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const name = prefix + entry.name;
      const real = await realpath(path.join(folder, entry.name)).catch(() => undefined);
      if (!real || ownFolders.includes(real) || isExcluded(`${name}/`)) continue;
      if (entry.isSymbolicLink()) {
        const leadsOut =
          !isInPlainSight(root, real) && linkTargets.some((target) => isInPlainSight(target, real));
        if (!leadsOut || links.has(real)) continue;
        links.set(real, name);
      }
      if (!folders.has(real)) folders.set(real, `${name}/`);
    }
  }
  return links;
}
