// The symmetric scheme of Standard Webhooks. It uses only web APIs, because sites bundle it.

/** What a signature covers. */
export interface WebhookMessage {
  id: string;
  /** Of the attempt, in seconds. */
  timestamp: string;
  body: string;
}

export const SECRET_FORM =
  'expected whsec_ and at least 24 bytes in base64. Make one with: echo whsec_$(openssl rand -base64 32)';

const LEAST_KEY_BYTES = 24;

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  try {
    return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  } catch {
    return new Uint8Array();
  }
}

const keyBytes = (secret: string) => fromBase64(secret.replace(/^whsec_/, ''));

export const isWebhookSecret = (secret: string): boolean => keyBytes(secret).length >= LEAST_KEY_BYTES;

const keyOf = (secret: string) =>
  crypto.subtle.importKey('raw', keyBytes(secret), { name: 'HMAC', hash: 'SHA-256' }, false, [
    'sign',
    'verify',
  ]);

const signedBytes = ({ id, timestamp, body }: WebhookMessage) =>
  new TextEncoder().encode(`${id}.${timestamp}.${body}`);

/** The `webhook-signature` header, with one signature for each secret. */
export async function signWebhook(message: WebhookMessage, secrets: string[]): Promise<string> {
  const signatures = secrets.map(async (secret) => {
    const signature = await crypto.subtle.sign('HMAC', await keyOf(secret), signedBytes(message));
    return `v1,${btoa(String.fromCharCode(...new Uint8Array(signature)))}`;
  });
  return (await Promise.all(signatures)).join(' ');
}

/** Whether any signature in the header was made with any of the secrets. */
export async function isSignedWith(
  message: WebhookMessage,
  header: string,
  secrets: string[],
): Promise<boolean> {
  const signatures = header.split(' ').filter((signature) => signature.startsWith('v1,'));
  const signed = signedBytes(message);
  for (const key of await Promise.all(secrets.map(keyOf))) {
    for (const signature of signatures)
      if (await crypto.subtle.verify('HMAC', key, fromBase64(signature.slice('v1,'.length)), signed))
        return true;
  }
  return false;
}
