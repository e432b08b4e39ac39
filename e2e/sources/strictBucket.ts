import { onTestFinished } from 'vitest';
import { sha256 } from '../../lib/support/crypto';
import { listen } from '../component/support/listen';

const element = (name, ...content) => `<${name}>${content.join('')}</${name}>`;

/** Reads as S3 does where s3rver does not: keys are any text, and a request must name the right key and region. */
export async function strictBucket(
  objects,
  { keyId = 'S3RVER', region = 'us-east-1', wrongRegion = 301 } = {},
) {
  const statuses = [];
  const etagOf = (key) => `"${sha256(objects[key])}"`;

  function answer({ url, headers }) {
    const [, givenKey, givenRegion] = /Credential=(.*?)\/\d+\/(.*?)\//.exec(headers.authorization);
    const refusal = (code) => element('Error', element('Code', code), element('Message', code));
    if (givenKey !== keyId) return [403, refusal('InvalidAccessKeyId')];
    if (givenRegion !== region)
      return [wrongRegion, refusal('PermanentRedirect'), { 'x-amz-bucket-region': region }];
    const [route, search] = url.split('?');
    const query = new URLSearchParams(search);
    const key = decodeURIComponent(route).slice('/pictures/'.length);
    if (!query.has('list-type'))
      return key in objects ? [200, objects[key], { etag: etagOf(key) }] : [404, refusal('NoSuchKey')];
    const listed = Object.keys(objects)
      .filter((each) => each.startsWith(query.get('prefix')) && each > (query.get('start-after') ?? ''))
      .sort()
      .map((each) =>
        element(
          'Contents',
          ...[element('Key', each), element('ETag', etagOf(each)), element('Size', objects[each].length)],
        ),
      );
    return [200, element('ListBucketResult', ...listed)];
  }

  const server = await listen((request, response) => {
    const [status, body, headers] = answer(request);
    statuses.push(status);
    response.writeHead(status, { ...headers, 'content-length': Buffer.byteLength(body) }).end(body);
  });
  onTestFinished(server.close);
  return { url: server.url, statuses };
}
