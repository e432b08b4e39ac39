import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { beforeAll, expect, test } from 'vitest';
import { solidPicture } from '../support/pictures';
import { useServer } from '../support/setups';

const server = useServer({ env: { CROPUP_WARM: 'off' } });
beforeAll(async () => void (await server.upload('søen.jpg', await solidPicture(300, 200).jpeg().toBuffer())));

/** The lines of the head as they are on the wire, and the body. The server has to close the connection. */
async function ask(route, version, ...lines) {
  const socket = connect(Number(new URL(server.url).port), '127.0.0.1').setEncoding('latin1');
  socket.write([`GET ${encodeURI(route)} HTTP/${version}`, 'Host: a', ...lines, '', ''].join('\r\n'));
  const [, head, body] = /^(.*?)\r\n\r\n(.*)$/s.exec(await text(socket));
  return {
    isRemembered: !head.includes('X-Request-Id'),
    head: head
      .split('\r\n')
      .filter((line) => !/^(Date|X-Request-Id):/.test(line))
      .sort(),
    body,
  };
}

test.each([
  ['1.1', ['Connection: close']],
  ['1.0', []],
])('a remembered answer is the same as one that is worked out, in HTTP/%s', async (version, lines) => {
  for (const [status, more] of [
    [200, []],
    [304, ['If-None-Match: *']],
  ]) {
    await server.bytes('/img/60x40/søen.jpg');
    const route = `/img/60x40/søen.jpg?v=${version}-${status}`;
    const whole = await ask(route, version, ...lines, ...more);
    expect(whole).toMatchObject({
      isRemembered: false,
      head: expect.arrayContaining([expect.stringContaining(`HTTP/1.1 ${status}`)]),
    });
    expect(await ask(route, version, ...lines, ...more)).toEqual({ ...whole, isRemembered: true });
  }
});
