import { constants } from 'node:os';
import type { Size } from '../../crop';
import { pixelsOf } from '../../crop/rect';
import { WorkerProcess } from '../../support/workers/WorkerProcess';
import { MB, type MemoryBudget } from '../memory/MemoryBudget';
import type { FinalResult, FinalTask } from './encodeFinal';
import { isWorthAFinal } from './isWorthAFinal';

const LARGE_PIXELS = 1.5e6;

/** The process, and the AVIF encoder with the pixels. */
const costOf = (pixels: number) => 90 * MB + pixels * 85;

/** Makes finals in a process that gets only the time and the memory that nothing else wants. */
export class FinalMaker {
  private readonly worker = new WorkerProcess<FinalTask, FinalResult>('final', {
    // It stays through a short rest, so that a row of finals starts it once.
    idleMs: 5000,
    // Beside busy cores it hardly runs at all.
    timeoutMs: 30 * 60_000,
    priority: constants.priority.PRIORITY_LOW,
  });

  constructor(private readonly memory: MemoryBudget) {}

  canMake(size: Size): boolean {
    return isWorthAFinal(size) && this.memory.couldHold(costOf(pixelsOf(size)));
  }

  hasRoomFor(size: Size): boolean {
    return this.memory.canLend(costOf(pixelsOf(size)));
  }

  /** `later` if other work has the memory, or came to need it. */
  async make(task: FinalTask): Promise<FinalResult | 'later'> {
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
      // What a large picture took stays with the process.
      if (pixelsOf(task.reference) > LARGE_PIXELS) this.close();
    }
  }

  close(): void {
    this.worker.close();
  }
}
