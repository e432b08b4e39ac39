import { errorAnswer } from '../delivery/answers';
import { CropUpError, isCropUpError, toCropUpError } from '../support/errors';
import { log } from '../support/log';
import type { ApiAnswer, ApiRequest } from './route';
import { getService } from './sharedService';
import { fromWebRequest, toResponse } from './webMessages';

/** A Next.js route handler for every CropUp route and method. */
export async function webHandler(webRequest: Request): Promise<Response> {
  const request = fromWebRequest(webRequest);
  return toResponse(await answer(request), request.method);
}

async function answer(request: ApiRequest): Promise<ApiAnswer> {
  let service;
  try {
    service = await getService();
  } catch (cause) {
    log.error('CropUp cannot start.', cause);
    return errorAnswer(cannotStart(cause));
  }
  const { handleRequest } = await import('./handleRequest');
  return (
    (await handleRequest(service, request)) ??
    errorAnswer(new CropUpError('not_found', 'There is no such route.'))
  );
}

/** A bad setting's own message may hold a path of the server, so only the log has that. */
function cannotStart(cause: unknown): CropUpError {
  const error = toCropUpError(cause);
  if (/data folder|^CROPUP_DATA_DIR/.test(error.message))
    return new CropUpError(
      'unavailable',
      `CropUp cannot write to its data folder. Set CROPUP_DATA_DIR to one that lasts. On a read-only disk, use createHandler from 'cropup/handler' in place of 'cropup/server'.`,
    );
  const isOwnText = isCropUpError(cause, 'invalid_setting') || isCropUpError(cause, 'invalid_file');
  return isOwnText
    ? new CropUpError(
        'invalid_setting',
        'CropUp cannot start with its settings. The server’s log names the cause.',
      )
    : error;
}

export const GET = webHandler;
export const HEAD = webHandler;
export const POST = webHandler;
export const PUT = webHandler;
export const PATCH = webHandler;
export const DELETE = webHandler;
export const OPTIONS = webHandler;
