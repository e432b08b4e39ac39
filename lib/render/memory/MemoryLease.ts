import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { TempFolder } from '../../store/disk/TempFolder';
import { allowTiff } from '../allowTiff';
import { MB, MemoryBudget } from './MemoryBudget';

/** Work below this never waits. The render queue bounds how much of it there is. */
const LIGHT_BYTES = 48 * MB;

export interface Workspace {
  memory: MemoryBudget;
  temp: TempFolder;
}

const UNBOUNDED: Workspace = { memory: new MemoryBudget(Infinity), temp: new TempFolder(tmpdir()) };

/** The memory and the scratch files of one upload or render. Each step claims what it is about to use. */
export class MemoryLease {
  private bytes = 0;
  private free?: () => void;
  private readonly files: string[] = [];

  private constructor(private readonly workspace: Workspace) {}

  /** Without a workspace nothing is limited, which suits a file that is in no library. */
  static async run<T>(work: (lease: MemoryLease) => Promise<T>, workspace = UNBOUNDED): Promise<T> {
    const lease = new MemoryLease(workspace);
    allowTiff();
    try {
      return await work(lease);
    } finally {
      lease.release();
      for (const file of lease.files) await rm(file, { force: true });
    }
  }

  /** The most that work may grow to if its estimate was too low. */
  get ceiling(): number {
    return Math.max(this.bytes, this.workspace.memory.sharedBytes);
  }

  refusal(): Error {
    return this.workspace.memory.refusal();
  }

  /** Adds to the lease. It releases what it holds before it waits, so that two leases cannot deadlock. */
  async claim(bytes: number): Promise<void> {
    const wanted = this.release() + bytes;
    if (wanted > LIGHT_BYTES) this.free = await this.workspace.memory.take(wanted);
    this.bytes = wanted;
    // Again, because the lease may have waited long.
    allowTiff();
  }

  /** For a step that frees its memory when it ends, and that may wait for work under another lease. */
  async aside<T>(work: () => Promise<T>): Promise<T> {
    const held = this.release();
    const result = await work();
    this.release();
    await this.claim(held);
    return result;
  }

  /** An empty file that lasts as long as the lease. */
  async scratchFile(): Promise<string> {
    const { file, handle } = await this.workspace.temp.create();
    this.files.push(file);
    await handle.close();
    return file;
  }

  private release(): number {
    const held = this.bytes;
    this.free?.();
    this.free = undefined;
    this.bytes = 0;
    return held;
  }
}
