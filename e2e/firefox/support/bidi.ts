import { once } from 'node:events';

/**
 * A WebDriver BiDi session. Playwright's `moz-firefox` channel cannot open a context in Firefox ESR 153, which lacks
 * the command `emulation.setMediaFeaturesOverride`.
 */
export async function connect(url) {
  const socket = new WebSocket(`${url}/session`);
  const waiting = new Map();
  const errors = [];
  let lastId = 0;

  socket.onmessage = ({ data }) => {
    const message = JSON.parse(data);
    if (message.params?.type === 'javascript') errors.push(message.params.text);
    waiting.get(message.id)?.(message);
    waiting.delete(message.id);
  };
  socket.onclose = () => waiting.forEach((settle) => settle({ error: 'Firefox has closed the connection.' }));
  await once(socket, 'open');

  async function send(method, params = {}) {
    const id = ++lastId;
    socket.send(JSON.stringify({ id, method, params }));
    const { result, error, message = '' } = await new Promise((settle) => waiting.set(id, settle));
    if (error) throw new Error(`${method}: ${error} ${message}`);
    return result;
  }

  await send('session.new', { capabilities: {} });
  await send('session.subscribe', { events: ['log.entryAdded'] });
  /** `errors` gathers what the pages throw. */
  return { send, errors };
}
