/**
 * CropUp's server side needs native modules and workers beside it, so Node must load it from the installed package.
 * Hiding it from the site's bundler does that; `serverExternalPackages` would break `cropup/react`.
 */
export async function loadInstalled<Module>(
  name: 'cropup/internal' | 'cropup/internal/handler',
): Promise<Module> {
  try {
    return await import(/* webpackIgnore: true */ /* turbopackIgnore: true */ /* @vite-ignore */ name);
  } catch (cause) {
    if ((cause as { code?: string }).code !== 'ERR_MODULE_NOT_FOUND') throw cause;
    throw new Error(
      `CropUp's files are not all in node_modules. In a Next.js site, wrap the config in withCropUp from 'cropup/next-config'.`,
      { cause },
    );
  }
}
