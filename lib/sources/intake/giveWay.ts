import { setTimeout as sleep } from 'node:timers/promises';
import type { Library } from '../../library/types';

const STEP_MS = 25;
/** A site that is never quiet still gets its scan, slowly. */
const LONGEST_MS = 500;

/** The queue puts visitors first, but work that it has started takes a core from them. So this waits for a lull. */
export async function giveWay({ queue }: Library): Promise<void> {
  for (let waited = 0; queue.depth.running > 0 && waited < LONGEST_MS; waited += STEP_MS)
    await sleep(STEP_MS);
}
