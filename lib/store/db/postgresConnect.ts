import pg from 'pg';
import { messageOf } from '../../support/errors';

/** The URLs to try, in order, so that `sslmode` means what it means to psql. The driver's own reading is stricter. */
export function tlsAttempts(url: string): string[] {
  const [address = '', search] = url.split(/\?(.*)/s);
  const query = new URLSearchParams(search);
  const withMode = (mode: string) => {
    query.set('sslmode', mode);
    query.set('uselibpqcompat', 'true');
    return `${address}?${query.toString().replaceAll('+', '%20')}`;
  };
  const mode = query.get('sslmode') ?? 'prefer';
  // psql has neither of these, so the driver's reading stands.
  if (mode === 'no-verify' || (query.has('ssl') && !query.has('sslmode'))) return [url];

  const trustsSystem = query.get('sslrootcert') === 'system';
  if (trustsSystem) query.delete('sslrootcert');
  // Anyone can get a certificate from a public authority, so without a private one the name must fit too.
  if (trustsSystem || (mode === 'verify-ca' && !query.has('sslrootcert'))) return [withMode('verify-full')];
  if (mode === 'prefer') return [withMode('require'), withMode('disable')];
  if (mode === 'allow') return [withMode('disable'), withMode('require')];
  return [withMode(mode)];
}

/** A first connection, and the settings that gave it. */
export async function connectOnce(url: string): Promise<{ client: pg.Client; connection: pg.ClientConfig }> {
  const errors: unknown[] = [];
  for (const connectionString of tlsAttempts(url)) {
    const connection = { connectionString, connectionTimeoutMillis: 5000, keepAlive: true };
    const client = new pg.Client(connection).on('error', () => {});
    try {
      await client.connect();
      return { client, connection };
    } catch (error) {
      errors.push(error);
      await client.end();
      // Only a refusal is a reason to try the other way. After an outage it would give up encryption for nothing.
      if (!/SSL|TLS|pg_hba/i.test(messageOf(error))) break;
    }
  }
  throw errors.find((error) => !messageOf(error).includes('does not support SSL')) ?? errors[0];
}
