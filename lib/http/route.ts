import type { Readable } from 'node:stream';
import type { Principal } from '../access/caller';
import { jsonAnswer, type Answer, type DeliveryRequest } from '../delivery/answers';
import type { SaveOptions, StoredImage } from '../library/types';
import { withBase } from '../support/basePath';
import type { NativeUrl } from '../urls/nativeUrl';
import type { About } from './openapi/About';
import type { Service } from '../service/openService';

/** A request, whether Next.js or CropUp's own server received it. */
export interface ApiRequest extends DeliveryRequest {
  body(): Readable;
}

export interface ApiAnswer extends Omit<Answer, 'body'> {
  body?: Buffer | Readable;
  cookies?: string[];
  /** In place of the URL's own. */
  ignored?: NativeUrl['ignored'];
}

export interface Context extends NativeUrl {
  service: Service;
  request: ApiRequest;
  /** A `:name` part of the route's path. */
  param(name: string): string;
}

export interface SignedInContext extends Context {
  principal: Principal;
}

/** `public` routes may be called from any origin. `anyone` needs no account, but must come from CropUp's own pages. */
export type Route = { method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE'; path: string; about: About } & (
  | { access: 'public' | 'anyone'; handle(context: Context): Promise<ApiAnswer> }
  | { access: 'editor' | 'admin'; handle(context: SignedInContext): Promise<ApiAnswer> }
);

export const noContent = (): ApiAnswer => ({ status: 204, headers: { 'Cache-Control': 'no-store' } });

export const recordAnswer = ({ record }: StoredImage, status = 200): ApiAnswer =>
  jsonAnswer(status, record, {
    ETag: `"${record.version}"`,
    ...(status === 201 && { Location: withBase(`/api/images/${record.id}`) }),
  });

/** Who saves, and on which version. A proxy that compresses may have weakened the ETag or added a suffix. */
export function saveOptions({ request, principal }: SignedInContext): SaveOptions {
  const tags = request.header('if-match')?.trim();
  const ifVersion =
    tags && tags !== '*'
      ? tags.split(',').map((tag) => Number(/^\s*(?:W\/)?"?(\d+)(?:-\w+)?"?\s*$/.exec(tag)?.[1]))
      : undefined;
  return { author: principal.name, ifVersion };
}
