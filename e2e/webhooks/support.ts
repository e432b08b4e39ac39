import { text } from 'node:stream/consumers';
import { Webhook } from 'standardwebhooks';
import { listen } from '../component/support/listen';
import { solidPicture } from '../support/pictures';

export const secretOf = (filler) => `whsec_${Buffer.alloc(32, filler).toString('base64')}`;
export const SECRET = secretOf('first');

export const dot = (colour = 'red') => solidPicture(120, 90, colour).png().toBuffer();

/** A receiver whose judge is the specification's own library. Set `respond` to make it misbehave. */
export async function startReceiver() {
  const receiver = {
    attempts: [],
    respond: (response) => response.writeHead(204).end(),
    about: (id) => receiver.attempts.filter(({ data }) => data.id === id),
  };
  const { url, close } = await listen(async (request, response) => {
    const { headers } = request;
    const body = await text(request);
    receiver.attempts.push({ ...new Webhook(SECRET).verify(body, headers), headers, body });
    receiver.respond(response);
  });
  return Object.assign(receiver, {
    url,
    close,
    env: { CROPUP_WEBHOOK_URL: `${url}/hook`, CROPUP_WEBHOOK_SECRET: SECRET },
  });
}

export const answering =
  (status, body = '', headers = {}) =>
  (response) =>
    response.writeHead(status, headers).end(body);
