let server: string | undefined;

/** Names the CropUp server for every `<cropup-image>` that has no `base-url`. Call it right after the import. */
export function setBaseUrl(baseUrl: string): void {
  server = baseUrl;
}

export const elementServer = (): string | undefined => server;
