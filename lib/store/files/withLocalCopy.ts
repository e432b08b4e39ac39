import { sha256 } from '../../support/crypto';
import { SingleFlight } from '../../support/SingleFlight';
import { ownedKey, type DiskCache } from '../disk/DiskCache';
import { ownerOfKey, type Storage } from './Storage';

/** Keeps what is in use on this machine. A key always stands for the same picture, so a copy is never stale. */
export function withLocalCopy(remote: Storage, copies: DiskCache): Storage {
  const fetching = new SingleFlight<Buffer | undefined>();
  const nameOf = (key: string) => ownedKey(sha256(key).slice(0, 32), ownerOfKey(key));
  const keep = (key: string, bytes: Buffer) => copies.write(nameOf(key), { contentType: '', bytes });

  async function readThrough(key: string) {
    const copy = await copies.read(nameOf(key));
    if (copy) return copy.bytes;
    const bytes = await remote.read(key);
    if (bytes) await keep(key, bytes);
    return bytes;
  }

  return {
    read: (key, options) => (options?.fresh ? remote.read(key) : fetching.run(key, () => readThrough(key))),
    async write(key, bytes, options) {
      await remote.write(key, bytes, options);
      await keep(key, bytes);
    },
    async remove(key) {
      await remote.remove(key);
      await copies.remove(nameOf(key));
    },
    stream: (key) => remote.stream(key),
    list: (prefix) => remote.list(prefix),
    check: () => remote.check(),
    close: () => remote.close(),
  };
}
