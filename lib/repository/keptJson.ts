import type { DiskCache } from '../store/disk/DiskCache';
import { sha256 } from '../support/crypto';
import { packageVersion } from '../support/packageRoot';

/** With the version, since another release may read a file differently. */
const keptKey = (name: unknown[]): string => sha256(JSON.stringify([packageVersion(), ...name])).slice(0, 32);

/** A value that is worked out once, and from then on read from the cache. `name` holds all that it depends on. */
export async function keptJson<Value>(
  cache: DiskCache,
  name: unknown[],
  make: () => Promise<Value>,
): Promise<Value> {
  const key = keptKey(name);
  const kept = await cache.read(key);
  if (kept) return JSON.parse(kept.bytes.toString()) as Value;
  const value = await make();
  await cache.write(key, { contentType: 'application/json', bytes: Buffer.from(JSON.stringify(value)) });
  return value;
}
