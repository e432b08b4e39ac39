import { constants } from 'node:os';
import type { Size } from '../../crop';
import { pixelsOf } from '../../crop/rect';
import type { TypedBytes } from '../../store/disk/seal';
import { WorkerProcess } from '../../support/workers/WorkerProcess';
import { MB, type MemoryBudget } from '../memory/MemoryBudget';
import type { FinalTask } from './encodeFinal';
import { SAMPLE_PIXELS } from './sample';

/** Below this, a newer format's header takes what its coding saves. Above, one final takes minutes. */
const WORTHWHILE_PIXELS = { from: 64 * 64 + 1, to: 10e6 };

/** A thinner strip cannot be scored. */
const SHORTEST_SIDE = 16;

/** The process, the scoring, and the AVIF encoder with the pixels. */
const costOf = (pixels: number) => 90 * MB + Math.min(pixels, SAMPLE_PIXELS) * 200 + pixels * 85;

/** Makes finals in a process that gets only the time and the memory that nothing else wants. */
export class FinalMaker {
  private readonly worker = new WorkerProcess<FinalTask, TypedBytes | undefined>('final', {
    idleMs: 500,
    // Beside busy cores it hardly runs at all.
    timeoutMs: 30 * 60_000,
    priority: constants.priority.PRIORITY_LOW,
  });

  constructor(private readonly memory: MemoryBudget) {}

  canMake(size: Size): boolean {
    const pixels = pixelsOf(size);
    const { from, to } = WORTHWHILE_PIXELS;
    const isThick = Math.min(size.width, size.height) >= SHORTEST_SIDE;
    return isThick && pixels >= from && pixels <= to && this.memory.couldHold(costOf(pixels));
  }

  hasRoomFor(size: Size): boolean {
    return this.memory.canLend(costOf(pixelsOf(size)));
  }

  /** `later` if other work has the memory, or came to need it. `undefined` if nothing beats the draft. */
  async make(task: FinalTask): Promise<TypedBytes | undefined | 'later'> {
    let isRecalled = false;
    const giveBack = this.memory.lend(costOf(pixelsOf(task.reference)), () => {
      isRecalled = true;
      this.close();
    });
    if (!giveBack) return 'later';
    try {
      return await this.worker.run(task);
    } catch (error) {
      if (isRecalled) return 'later';
      throw error;
    } finally {
      giveBack();
    }
  }

  close(): void {
    this.worker.close();
  }
}
