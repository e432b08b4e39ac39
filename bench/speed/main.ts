import { SIGNING_KEY, startCropUp } from '../support/cropUp';
import { describeMachine } from '../support/report';
import { measureBacklog } from './backlog';
import { measureFinals } from './finals';
import { measureFirstCrops } from './firstCrops';
import { measureFluid } from './fluid';
import { measureHits } from './hits';
import { measureLevels } from './levels';
import { measureMemory } from './memory';
import { measureNewCrops } from './newCrops';
import { startIpx } from './peers';
import { readPhotos, uploadAll } from './photos';
import { measureQuality } from './quality';

const PARTS = {
  finals: measureFinals,
  backlog: measureBacklog,
  first: measureFirstCrops,
  quality: measureQuality,
  crops: measureNewCrops,
  hits: measureHits,
  memory: measureMemory,
  levels: measureLevels,
  fluid: measureFluid,
};

const [folder, ...named] = process.argv.slice(2);
if (!folder || named.some((name) => !(name in PARTS))) {
  console.error(`Usage: npm run bench -- <folder of JPEG photos> [${Object.keys(PARTS).join('] [')}]`);
  process.exit(2);
}

const photos = readPhotos(folder);
console.log(`${photos.length} photos on ${describeMachine()}`);
const cleanUp: (() => Promise<unknown>)[] = [];
try {
  const cropUp = await startCropUp(cleanUp, { CROPUP_WARM: 'off', CROPUP_SIGNING_KEYS: SIGNING_KEY });
  const ipx = await startIpx(photos);
  cleanUp.push(ipx.stop);
  await uploadAll(cropUp, photos);
  for (const name of named.length > 0 ? named : Object.keys(PARTS))
    await PARTS[name]({ cropUp, ipx, photos, cleanUp });
} finally {
  await Promise.all(cleanUp.map((stop) => stop()));
}
