import { readFile } from 'node:fs/promises';
import { packagePath } from '../../support/packageRoot';
import type { Route } from '../route';
import type { Service } from '../../service/openService';
import { Components } from './Components';
import { describeRoute } from './describeRoute';

/** The OpenAPI 3.1 description of `routes`, as this server offers them. */
export async function openApiDocument(routes: Route[], { settings, access }: Service) {
  const { version, description, license } = JSON.parse(
    await readFile(packagePath('package.json'), 'utf8'),
  ) as Record<string, string>;
  const components = new Components();
  const paths: Record<string, Record<string, object>> = {};
  for (const route of routes) {
    const operations = (paths[route.path.replace(/:(\w+)/g, '{$1}')] ??= {});
    operations[route.method.toLowerCase()] = describeRoute(route, components);
  }

  return {
    openapi: '3.1.0',
    info: { title: 'CropUp', version, description, license: { name: license, identifier: license } },
    servers: [{ url: settings.publicUrl ?? '/' }],
    paths,
    components: {
      schemas: components.schemas(),
      securitySchemes: {
        token: { type: 'http', scheme: 'bearer', description: 'An API token. Keep it out of browsers.' },
        session: { type: 'apiKey', in: 'cookie', name: access.sessions.cookieName },
      },
    },
  };
}
