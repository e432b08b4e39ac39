import type { Command } from '../command';

/** Each command is loaded only when it is run. */
export const COMMANDS: Record<string, { summary: string; load(): Promise<Command> }> = {
  edit: {
    summary: 'Frame the pictures of a folder, and save to cropup-edits.json',
    load: async () => (await import('./edit')).command,
  },
  build: {
    summary: 'Write the crops that a static site uses, as plain files',
    load: async () => (await import('./build')).command,
  },
  serve: { summary: 'Run the server', load: async () => (await import('./serve')).command },
  import: {
    summary: 'Add a folder of pictures, and focal points from another system',
    load: async () => (await import('./import')).command,
  },
  export: {
    summary: 'Write the originals and their edits as plain files',
    load: async () => (await import('./export')).command,
  },
  crop: {
    summary: 'Crop one file to another, with no server',
    load: async () => (await import('./crop')).command,
  },
  'convert-config': {
    summary: 'Turn a <cropUp> XML configuration into cropup.config.json',
    load: async () => (await import('./convertConfig')).command,
  },
  suggest: {
    summary: 'Suggest a focus and an area for pictures that have none',
    load: async () => (await import('./suggest')).command,
  },
  describe: {
    summary: 'Read captions, credits and tags from the files of stored pictures',
    load: async () => (await import('./describe')).command,
  },
  backup: {
    summary: 'Copy the library to a folder, while it is being served',
    load: async () => (await import('./backup')).backupCommand,
  },
  restore: {
    summary: 'Fill an empty library from a backup',
    load: async () => (await import('./backup')).restoreCommand,
  },
  doctor: {
    summary: 'Check records against files, and rebuild derived data',
    load: async () => (await import('./doctor')).command,
  },
  'reset-password': {
    summary: 'Give an account a new password',
    load: async () => (await import('./resetPassword')).command,
  },
};
