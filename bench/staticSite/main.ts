import { readPhotos } from '../speed/photos';
import { describeMachine } from '../support/report';
import { measureCold } from './cold';
import { measurePages, measureWarm } from './large';

const PARTS = { cold: measureCold, warm: measureWarm, pages: measurePages };

const [folder, ...named] = process.argv.slice(2);
if (!folder || named.some((name) => !(name in PARTS))) {
  console.error(`Usage: npm run bench:build -- <folder of JPEG photos> [${Object.keys(PARTS).join('] [')}]`);
  process.exit(2);
}

const photos = readPhotos(folder);
console.log(`${photos.length} photos on ${describeMachine()}`);
for (const name of named.length > 0 ? named : Object.keys(PARTS)) await PARTS[name](photos);
