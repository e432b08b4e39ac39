import { once } from 'node:events';
import { mkdirSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { CopyObjectCommand, DeleteObjectCommand, PutObjectCommand, S3Client } from '@aws-sdk/client-s3';
import { expect, onTestFinished } from 'vitest';
import { sha256 } from '../../lib/support/crypto';
import { writeFiles } from '../moving/support';
import { filesUnder } from '../support/files';
import { decode } from '../support/pictures';
import { AWS_TEST_ENV, startS3 } from '../support/s3';
import { runCropUp, scratchFolder, startServer } from '../support/server';

export const FOCUS = { x: 0.9, y: 0.2 };

export const urlOf = (src, args = '-', more = {}) =>
  `/api/img?${new URLSearchParams({ src, args, format: 'png', ...more })}`;

const asBytes = (content) => (content.constructor === Object ? JSON.stringify(content) : content);

/** A server that is gone after the test, with short cuts for what these tests ask of it. */
export async function serve(options) {
  const server = await startServer(options);
  onTestFinished(() => server.dispose());
  const status = async () => (await server.json('/api/sources')).items[0];
  const settled = async () => {
    await expect.poll(async () => (await status()).scan.isUnderWay, { timeout: 60_000 }).toBe(false);
    return status();
  };
  return {
    ...server,
    status,
    settled,
    async scan() {
      await settled();
      expect((await server.api('POST', '/api/sources/scan')).status).toBe(202);
      return settled();
    },
    /** The width of the whole picture, or the status if there is none. */
    async widthOf(src) {
      const response = await server.get(urlOf(src));
      return response.ok ? (await decode(Buffer.from(await response.arrayBuffer()))).width : response.status;
    },
    async recordOf(src) {
      const { id } = await server.json(`/api/info?${new URLSearchParams({ src })}`);
      return server.json(`/api/images/${id}`);
    },
    run: (...args) => runCropUp(args, { folder: server.folder, env: options.env }),
  };
}

/** Each kind of source behind the same few verbs. It is mounted as `site`, and is gone after the test. */
export const KINDS = {
  async folder() {
    const parent = scratchFolder();
    const root = path.join(parent, 'public');
    mkdirSync(root);
    onTestFinished(() => rmSync(parent, { recursive: true, force: true }));
    return {
      root,
      env: { CROPUP_SOURCES: `site=${root}` },
      put: async (files) => writeFiles(root, files),
      remove: async (name) => rmSync(path.join(root, name)),
      async move(from, to) {
        mkdirSync(path.dirname(path.join(root, to)), { recursive: true });
        renameSync(path.join(root, from), path.join(root, to));
      },
      leave: async () => renameSync(root, `${root}-away`),
      comeBack: async () => renameSync(`${root}-away`, root),
      snapshot: () => snapshotOf(root),
    };
  },

  async bucket() {
    const s3 = await startS3();
    const endpoint = s3.env.CROPUP_S3_ENDPOINT;
    const credentials = { accessKeyId: 'S3RVER', secretAccessKey: 'S3RVER' };
    const client = new S3Client({
      ...{ endpoint, credentials, region: 'us-east-1', forcePathStyle: true },
      requestChecksumCalculation: 'WHEN_REQUIRED',
    });
    onTestFinished(() => (client.destroy(), s3.dispose()));
    const at = (name) => ({ Bucket: 'pictures', Key: path.posix.join('uploads', name) });
    const remove = (name) => client.send(new DeleteObjectCommand(at(name)));
    return {
      env: {
        ...AWS_TEST_ENV,
        CROPUP_S3_ENDPOINT: endpoint,
        CROPUP_SOURCES: 'site=s3://pictures/uploads',
        CROPUP_SOURCE_CHECK_SECONDS: '1',
      },
      async put(files) {
        for (const [name, content] of Object.entries(files))
          await client.send(new PutObjectCommand({ ...at(name), Body: asBytes(content) }));
      },
      remove,
      async move(from, to) {
        await client.send(new CopyObjectCommand({ ...at(to), CopySource: `pictures/uploads/${from}` }));
        await remove(from);
      },
      leave: () => s3.stop(),
      comeBack: () => s3.start(),
      snapshot: () => snapshotOf(s3.folder),
    };
  },

  async origin() {
    const [files, redirects, asked] = [new Map(), new Map(), []];
    let isAway = false;
    const http = createServer((request, response) => {
      // As most origins do, it ignores a query.
      const name = decodeURIComponent(new URL(request.url, 'http://origin').pathname).replace(
        /^\/files\//,
        '',
      );
      const bytes = files.get(name);
      const etag = bytes && `"${sha256(bytes)}"`;
      if (isAway) request.socket.destroy();
      else if (redirects.has(name)) response.writeHead(302, { location: redirects.get(name) }).end();
      else if (!bytes) response.writeHead(404).end();
      else if (request.headers['if-none-match'] === etag) response.writeHead(304).end();
      else response.writeHead(200, { etag, 'cache-control': 'max-age=31536000' }).end(bytes);
      asked.push({ method: request.method, url: request.url, status: response.statusCode });
    });
    await once(http.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void http.close().closeAllConnections());
    const url = `http://127.0.0.1:${http.address().port}`;
    return {
      ...{ url, asked, redirects },
      env: {
        CROPUP_SOURCES: `site=${url}/files/`,
        CROPUP_REMOTE_PRIVATE_RANGES: '127.0.0.1',
        CROPUP_SOURCE_CHECK_SECONDS: '1',
      },
      put: async (more) =>
        Object.entries(more).forEach(([name, content]) => files.set(name, asBytes(content))),
      remove: async (name) => files.delete(name),
      move: async (from, to) => files.set(to, files.get(from)).delete(from),
      leave: async () => (isAway = true),
      comeBack: async () => (isAway = false),
      snapshot: () => asked.filter(({ method }) => method !== 'GET'),
    };
  },
};

const snapshotOf = (folder) =>
  filesUnder(folder).map((file) => [file, statSync(file).mtimeMs, sha256(readFileSync(file))]);

/** A source with these files, and a server on it that scans only at its start and on request. */
export async function mount(kind, files = {}, moreEnv = {}) {
  const source = await KINDS[kind]();
  await source.put(files);
  const env = { ...source.env, CROPUP_SOURCE_SCAN_SECONDS: '3600', CROPUP_WARM: 'off', ...moreEnv };
  const server = await serve({ env });
  if (kind !== 'origin') await server.settled();
  return { source, server, env };
}
