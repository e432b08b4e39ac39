import { readFile } from 'node:fs/promises';
import { convertXmlConfig } from '../../transfer/import/xmlConfig';
import { cannot, within } from '../../support/problems';
import { printable } from '../../support/printable';
import { readArguments } from '../command';
import { withPrintableErrors, writeOutput } from '../output';

export const command = withPrintableErrors({
  help: `Usage: cropup convert-config <file> [options]

Turns the <cropUp> element of an Eksponent CropUp configuration into CropUp's aliases and reference size.

  -o, --output <file>   Where to write it (cropup.config.json), or - for standard output
  --overwrite           Replace that file if it is there
  --encoding <name>     Of the XML, if it does not say and is not UTF-8, UTF-16 or Windows-1252`,

  async run(args) {
    const { values, positionals } = readArguments(
      args,
      {
        output: { type: 'string', short: 'o', default: 'cropup.config.json' },
        overwrite: { type: 'boolean' },
        encoding: { type: 'string' },
      },
      1,
    );
    const [file = ''] = positionals;
    const bytes = await readFile(file).catch(cannot(`read ${file}`));
    const { config, notes } = within(file, () => convertXmlConfig(bytes, values.encoding));
    await writeOutput(values.output, `${JSON.stringify(config, null, 2)}\n`, values.overwrite);
    for (const note of notes) console.error(printable(note));
    const aliases = config.aliases.map(({ alias }) => alias).join(', ') || 'none';
    if (values.output !== '-') console.log(`Wrote ${values.output}. Its aliases: ${aliases}.`);
  },
});
