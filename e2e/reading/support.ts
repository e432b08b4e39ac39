import { decode } from '../support/pictures';
import { useServer } from '../support/setups';

/** A server, with the two things that can become of a file. */
export function useReader(env = {}) {
  const server = useServer({ env: { CROPUP_WARM: 'off', ...env } });
  return {
    server,
    /** The record, and the pixels that are served. */
    async show(bytes, args = '-', more = '') {
      const record = await server.upload(crypto.randomUUID(), bytes);
      const png = await server.bytes(`/img/${args}/${record.path}?format=png${more}`);
      return { record, png, ...(await decode(png)) };
    },
    async refusalOf(bytes) {
      const response = await server.tryUpload(crypto.randomUUID(), bytes);
      return `${response.status} ${(await response.json()).error?.message}`;
    },
  };
}
