// Or Next.js would take CropUp's checkout, which has a lock file too, for the root of this site.
export default { turbopack: { root: import.meta.dirname } };
