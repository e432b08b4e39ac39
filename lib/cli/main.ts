import { loadEnvFile } from '../settings/readSettings';
import { toCropUpError } from '../support/errors';
import { packageVersion } from '../support/packageRoot';
import { UsageError } from './command';
import { COMMANDS } from './commands/table';

const HELP = `Usage: cropup <command> [options]

${Object.entries(COMMANDS)
  .map(([name, { summary }]) => `  ${name.padEnd(16)}${summary}`)
  .join('\n')}

  --help          This text, or a command's own after its name
  --version       The version of CropUp

Settings come from the environment and from cropup.config.json.`;

const asksForHelp = (arg: string) => arg === '--help' || arg === '-h';

async function main([name = '--help', ...args]: string[]): Promise<number | void> {
  if (asksForHelp(name) || name === 'help') return console.log(HELP);
  if (name === '--version' || name === '-v') return console.log(packageVersion());
  const entry = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (!entry) {
    console.error(`cropup: there is no command "${name}".\n\n${HELP}`);
    return 2;
  }

  const command = await entry.load();
  if (args.some(asksForHelp)) return console.log(command.help);
  try {
    loadEnvFile();
    return await command.run(args);
  } catch (cause) {
    if (cause instanceof UsageError) {
      console.error(`cropup ${name}: ${cause.message}\n\n${command.help}`);
      return 2;
    }
    // Whoever runs a command may see what a visitor may not.
    const error = toCropUpError(cause);
    const detail = error.status >= 500 && error.cause instanceof Error ? error.cause : undefined;
    if (error.code === 'internal_error') console.error(`cropup ${name}:`, cause);
    else console.error(`cropup ${name}: ${error.message}${detail ? ` (${detail.message.trim()})` : ''}`);
    return 1;
  }
}

process.exitCode = (await main(process.argv.slice(2))) ?? 0;
// Next.js and database drivers can leave timers behind. The empty writes wait for what is still being printed.
process.stdout.write('', () => process.stderr.write('', () => process.exit()));
