import { z } from 'zod';
import { jsonAnswer } from '../../delivery/answers';
import { openApiDocument } from '../openapi/openApiDocument';
import type { Route } from '../route';
import type { Service } from '../../service/openService';

const documents = new WeakMap<Service, object>();

/** Takes a function, because the route is itself in the table that it describes. */
export const openApiRoute = (allRoutes: () => Route[]): Route => ({
  method: 'GET',
  path: '/api/openapi.json',
  access: 'public',
  async handle({ service }) {
    const document = documents.get(service) ?? (await openApiDocument(allRoutes(), service));
    documents.set(service, document);
    return jsonAnswer(200, document, { 'Cache-Control': 'public, max-age=60' });
  },
  about: {
    id: 'getOpenApi',
    summary: 'This document',
    answers: { 200: z.looseObject({ openapi: z.string() }) },
  },
});
