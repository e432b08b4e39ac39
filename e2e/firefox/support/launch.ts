import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { listen } from '../../component/support/listen';
import { scratchFolder } from '../../support/server';

/** Firefox's own calls home. */
const QUIET = {
  'app.normandy.enabled': false,
  'app.update.disabledForTesting': true,
  'browser.newtabpage.enabled': false,
  'browser.region.network.url': '',
  'browser.safebrowsing.blockedURIs.enabled': false,
  'browser.safebrowsing.downloads.enabled': false,
  'browser.safebrowsing.malware.enabled': false,
  'browser.safebrowsing.phishing.enabled': false,
  'browser.search.update': false,
  'browser.startup.homepage_override.mstone': 'ignore',
  'browser.startup.page': 0,
  'datareporting.healthreport.uploadEnabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'datareporting.usage.uploadEnabled': false,
  'dom.push.connection.enabled': false,
  'extensions.blocklist.enabled': false,
  'extensions.getAddons.cache.enabled': false,
  'extensions.systemAddon.update.enabled': false,
  'extensions.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.trr.mode': 5,
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
  'signon.rememberSignons': false,
  'toolkit.telemetry.enabled': false,
};

/** Whatever else is not for loopback goes to this proxy, with no way around it and no look-up of the name. */
const through = ({ hostname, port }) => ({
  'network.dns.disabled': true,
  'network.proxy.type': 1,
  'network.proxy.http': hostname,
  'network.proxy.http_port': Number(port),
  'network.proxy.ssl': hostname,
  'network.proxy.ssl_port': Number(port),
  'network.proxy.allow_bypass': false,
  'network.proxy.failover_direct': false,
});

/** Starts Firefox with a new profile that keeps it to this machine, and gives its WebDriver BiDi address to `use`. */
export async function withFirefox(program, use) {
  const profile = scratchFolder();
  const deadEnd = await listen((_request, response) => response.writeHead(403).end());
  const preferences = Object.entries({ ...QUIET, ...through(new URL(deadEnd.url)) });
  writeFileSync(
    path.join(profile, 'user.js'),
    preferences.map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});`).join('\n'),
  );
  const child = spawn(
    program,
    ['--headless', '--no-remote', '--profile', profile, '--remote-debugging-port=0'],
    {
      stdio: ['ignore', 'ignore', 'pipe'],
      env: {
        ...process.env,
        HOME: profile,
        MOZ_CRASHREPORTER_DISABLE: '1',
        // Firefox's own switch for tests: it would rather end than connect to another machine.
        MOZ_DISABLE_NONLOCAL_CONNECTIONS: '1',
      },
    },
  );
  const exited = once(child, 'exit');
  let output = '';
  try {
    const url = await new Promise((resolve, reject) => {
      child.stderr.on('data', (chunk) => {
        const address = /WebDriver BiDi listening on (ws:\S+)\s/.exec((output += chunk))?.[1];
        if (address) resolve(address);
      });
      exited.then(() => reject(new Error(`Firefox did not start:\n${output}`)), reject);
    });
    await use(url);
  } finally {
    child.kill();
    await exited.catch(() => {});
    deadEnd.close();
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
}
