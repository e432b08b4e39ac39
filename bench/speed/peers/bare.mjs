import { readFileSync, readdirSync } from 'node:fs';
import { createServer } from 'node:http';

const answers = new Map(
  readdirSync('public').map((name) => {
    const body = readFileSync(`public/${name}`);
    return [
      `/${name}`,
      { body, headers: { 'Content-Type': 'image/webp', 'Content-Length': body.length, ETag: `"${name}"` } },
    ];
  }),
);

createServer((request, response) => {
  const { body, headers } = answers.get(request.url);
  if (request.headers['if-none-match'] === headers.ETag)
    response.writeHead(304, { ETag: headers.ETag }).end();
  else response.writeHead(200, headers).end(body);
}).listen(process.env.PORT, '127.0.0.1', () => console.log('Ready'));
