// In a package, the `imports` of its manifest put askCached.ts in this file's place where Next.js has `cacheComponents`.
export { answer as ask } from './answer';
