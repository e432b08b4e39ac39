import { install } from './lib/install.mjs';
import { finish, runVitest } from './lib/testRunners.mjs';

await install();
finish([await runVitest(['--project=unit', ...process.argv.slice(2)])]);
