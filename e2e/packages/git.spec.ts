import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from './support/fixtures';
import { copyCheckout, installInto, run } from './support/npm';
import { expectWholeProduct } from './support/programs';

test(
  'an install from git builds itself and runs the whole product',
  { tag: '@release' },
  async ({ scratch, page }) => {
    const repository = copyCheckout(path.join(scratch, 'repository'), { withBuilds: false });
    const git = (...args) =>
      run(repository, 'git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args]);
    await git('init');
    await git('add', '.');
    await git('commit', '--no-gpg-sign', '--no-verify', '--message', 'All');

    const site = await installInto(path.join(scratch, 'site'), `git+${pathToFileURL(repository)}`);
    await expectWholeProduct(site, page);
  },
);
