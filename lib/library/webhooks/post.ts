import { request as httpRequest, type IncomingMessage } from 'node:http';
import { request as httpsRequest } from 'node:https';
import type { WebhookSettings } from '../../settings/webhook';
import type { JobRow } from '../../store/db/types';
import { codeOf, messageOf } from '../../support/errors';
import { signWebhook } from '../../support/webhookSignature';
import { storedEventOf, toEvent } from './events';

export interface Failure {
  reason: string;
  status?: number;
  retryAfter?: string;
}

const TIMEOUT_MS = 15_000;
const QUOTED_CHARACTERS = 200;

/** Makes one attempt, and never rejects. `undefined` means that the event was delivered. */
export async function post(
  { url, secrets }: WebhookSettings,
  job: JobRow,
  stopping: AbortSignal,
): Promise<Failure | undefined> {
  const timeout = AbortSignal.timeout(TIMEOUT_MS);
  try {
    const message = {
      id: storedEventOf(job).id,
      timestamp: String(Math.floor(Date.now() / 1000)),
      body: JSON.stringify(toEvent(job)),
    };
    const headers = {
      'content-type': 'application/json',
      'user-agent': 'CropUp',
      'webhook-id': message.id,
      'webhook-timestamp': message.timestamp,
      'webhook-signature': await signWebhook(message, secrets),
    };
    // Not `fetch`, which Next.js replaces in a site that mounts CropUp, and which refuses a URL with a password.
    const request = new URL(url).protocol === 'https:' ? httpsRequest : httpRequest;
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      const signal = AbortSignal.any([timeout, stopping]);
      request(url, { method: 'POST', headers, signal }, resolve).on('error', reject).end(message.body);
    });
    return await failureIn(response);
  } catch (error) {
    if (timeout.aborted) return { reason: `The receiver gave no answer in ${TIMEOUT_MS / 1000} seconds.` };
    return { reason: `The receiver cannot be reached (${codeOf(error) ?? messageOf(error)}).` };
  }
}

async function failureIn(response: IncomingMessage): Promise<Failure | undefined> {
  const { statusCode: status = 0, headers } = response;
  const words = await firstWords(response);
  if (status >= 200 && status < 300) return undefined;
  const isPage = headers['content-type']?.includes('html');
  const detail = headers.location
    ? `a redirect to ${headers.location}, which is not followed`
    : !isPage && words;
  const reason = `The receiver answered ${status}${detail ? `: ${detail}` : '.'}`;
  // PostgreSQL cannot store a NUL.
  return { status, reason: reason.replace(/[\p{Cc}\p{Cs}]+/gu, ' '), retryAfter: headers['retry-after'] };
}

async function firstWords(response: IncomingMessage): Promise<string> {
  let text = '';
  try {
    for await (const chunk of response.setEncoding('utf8'))
      if ((text += chunk).length > QUOTED_CHARACTERS) break;
  } catch {
    // The status has come, and it alone decides.
  }
  return text.slice(0, QUOTED_CHARACTERS).trim();
}
