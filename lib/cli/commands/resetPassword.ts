import { randomBytes } from 'node:crypto';
import { changeUser, listUsers } from '../../access/users';
import { CropUpError, quote } from '../../support/errors';
import { readArguments, withLibrary, type Command } from '../command';

export const command: Command = {
  help: `Usage: cropup reset-password <email>

Gives the account a new random password, prints it, and ends the account's sessions.`,

  run(args) {
    const [email = ''] = readArguments(args, {}, 1).positionals;
    return withLibrary(async ({ db }) => {
      const users = await listUsers(db.prisma);
      const user = users.find((each) => each.email === email.trim().toLowerCase());
      if (!user) {
        const known = users.map((each) => each.email).join(', ') || 'none (is CROPUP_DATA_DIR right?)';
        throw new CropUpError(
          'not_found',
          `There is no account for ${quote(email)}. The accounts are: ${known}.`,
        );
      }
      // Made here and not taken as an argument, which would stay in the shell's history.
      const password = randomBytes(15).toString('base64url');
      await changeUser(db, user.id, { password });
      console.log(`The new password for ${user.email} is: ${password}`);
    });
  },
};
