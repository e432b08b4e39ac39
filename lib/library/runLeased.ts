import { MemoryLease } from '../render/memory/MemoryLease';
import type { Priority } from '../render/RenderQueue';
import type { Library } from './types';

/** Pixel work waits for a place in the render queue, and then keeps to the memory budget. */
export const runLeased = <T>(
  { queue, workspace }: Library,
  priority: Priority,
  work: (lease: MemoryLease) => Promise<T>,
) => queue.run(priority, () => MemoryLease.run(work, workspace));
