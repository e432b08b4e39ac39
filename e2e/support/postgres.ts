import { execFile } from 'node:child_process';
import { chownSync, cpSync, existsSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import path from 'node:path';
import { promisify } from 'node:util';
import pg from 'pg';
import { sha256 } from '../../lib/support/crypto';
import { findPostgres } from '../../scripts/lib/postgres.mjs';
import { findProgram } from '../../scripts/lib/systemPrograms.mjs';
import { daemon, freePort } from './daemon';
import { scratchFolder } from './server';

export const NOBODY = 65534;

/** PostgreSQL and PgBouncer refuse to run as root. */
function folderForDaemon() {
  const folder = scratchFolder();
  const user = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  if (user.uid) chownSync(folder, NOBODY, NOBODY);
  return { folder, options: { ...user, cwd: folder, env: { ...process.env, LC_ALL: 'C' } } };
}

/** Copying what `initdb` made once takes a fraction of running it. */
async function fillCluster(bin, folder, options) {
  const initdb = path.join(bin, 'initdb');
  const args = ['-U', 'cropup', '--auth=trust', '--encoding=UTF8', '--no-sync'];
  const key = sha256([initdb, statSync(initdb).mtimeMs, ...args].join());
  const template = path.resolve('node_modules/.cache/cropup-initdb', key);
  if (existsSync(template)) {
    cpSync(template, folder, { recursive: true });
    if (!options.uid) return;
    for (const name of readdirSync(folder, { recursive: true }))
      chownSync(path.join(folder, name), NOBODY, NOBODY);
    return;
  }
  await promisify(execFile)(initdb, ['-D', folder, ...args], options);
  const draft = `${template}-${path.basename(folder)}`;
  cpSync(folder, draft, { recursive: true });
  // Another worker may have been quicker.
  await rename(draft, template).catch(() => rmSync(draft, { recursive: true }));
}

/** The rows that `sql` gives, on a connection of its own. */
export async function queryPostgres(url, sql, values = undefined) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(sql, values).finally(() => client.end())).rows;
}

/** With `tls` it takes only encrypted connections, under a certificate that nobody has signed. */
export async function startPostgres({ tls = false } = {}) {
  const bin = findPostgres();
  if (!bin) throw new Error('PostgreSQL was not found. "npm test" installs it.');
  const { folder, options } = folderForDaemon();
  await fillCluster(bin, folder, options);

  const port = await freePort();
  const args = ['-D', folder, '-h', '127.0.0.1', '-p', String(port), '-k', '', '-F'];
  if (tls) {
    const request = [
      'req',
      '-x509',
      '-newkey',
      'rsa:2048',
      '-nodes',
      '-subj',
      '/CN=db.example',
      '-keyout',
      'server.key',
      '-out',
      'server.crt',
    ];
    await promisify(execFile)('openssl', request, options);
    writeFileSync(path.join(folder, 'pg_hba.conf'), 'hostssl all all 127.0.0.1/32 trust');
    args.push('-l');
  }
  const server = daemon(path.join(bin, 'postgres'), args, {
    ...options,
    ready: /ready to accept/,
    stopSignal: 'SIGINT',
  });
  await server.start();
  const url = `postgresql://cropup:not-a-real-password@127.0.0.1:${port}/postgres`;
  let databases = 0;
  return {
    ...server,
    url,
    folder,
    /** The URL of a new database, in which `sql` has been run. */
    async newDatabase(sql = '') {
      const name = `test${++databases}`;
      await queryPostgres(url, `CREATE DATABASE ${name}`);
      const own = url.replace(/postgres$/, name);
      await queryPostgres(own, sql);
      return own;
    },
    async dispose() {
      await server.stop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** With its default settings, apart from the mode. Gives the URL that leads through it. */
export async function startPgBouncer(url, mode) {
  const { folder, options } = folderForDaemon();
  const [port, target] = [await freePort(), new URL(url)];
  writeFileSync(path.join(folder, 'users'), '"cropup" ""');
  writeFileSync(
    path.join(folder, 'pgbouncer.ini'),
    `[databases]\n* = host=127.0.0.1 port=${target.port}\n[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = ${port}
unix_socket_dir =\nauth_type = trust\nauth_file = users\npool_mode = ${mode}\n`,
  );
  const bouncer = daemon(findProgram('pgbouncer'), ['pgbouncer.ini'], { ...options, ready: /process up/ });
  await bouncer.start();
  target.port = String(port);
  return { url: target.href, dispose: () => bouncer.stop().then(() => rmSync(folder, { recursive: true })) };
}
