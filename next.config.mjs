// Named one by one, because pictures and the API, under many paths, set their own headers.
const PAGES = ['/', '/:page(login|setup|account|admin|demo|pick)', '/images/:id'];

const PAGE_HEADERS = {
  'Content-Security-Policy': "frame-ancestors 'self'; base-uri 'self'; form-action 'self'; object-src 'none'",
  // Keeps the setup link's token from other sites. `no-referrer` would also blank the Origin that changes need.
  'Referrer-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
};

/** @type {import('next').NextConfig} */
export default {
  poweredByHeader: false,
  // Unset in a build. `cropup serve` sets it before Next.js reads this file again: see lib/support/basePath.ts.
  assetPrefix: globalThis[Symbol.for('cropup.basePath')],
  // Next.js's own optimizer would reconfigure sharp for the whole process, and its cache would write to a folder that
  // may be read-only.
  images: { unoptimized: true, maximumDiskCacheSize: 0 },
  serverExternalPackages: ['@photostructure/sqlite', 'better-auth', 'harfbuzzjs'],
  // `npm run typecheck` does this; a start need not wait for it.
  typescript: { ignoreBuildErrors: true },
  // `next dev` would write a file of its own into the project.
  agentRules: false,
  experimental: { agentUpgrade: false },
  headers: async () =>
    PAGES.map((source) => ({
      source,
      headers: Object.entries(PAGE_HEADERS).map(([key, value]) => ({ key, value })),
    })),
};
