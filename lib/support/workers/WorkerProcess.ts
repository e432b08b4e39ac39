import type { Socket } from 'node:net';
import { fork, type ChildProcess } from 'node:child_process';
import { constants, setPriority } from 'node:os';
import { packagePath } from '../packageRoot';
import type { Reply } from './answerTasks';

export interface WorkerOptions {
  idleMs: number;
  timeoutMs: number;
  /** The process's priority. By default it is below the server's, so that requests come first. */
  priority?: number;
}

/** The task itself threw, as opposed to its process failing. */
export class TaskError extends Error {}

/** The process did not answer in time, and has been ended. */
export class TaskTimeout extends Error {}

const LAST_WORDS = 2000;

/**
 * Runs tasks one at a time in `<name>.worker.ts`, which starts on demand and ends when idle. It is a process
 * and not a thread, so that all its memory comes back and a crash in a decoder cannot take the server along.
 */
export class WorkerProcess<Task extends object, Result> {
  private child?: ChildProcess;
  /** The end of what the process wrote to its standard error, which is where a crash explains itself. */
  private lastWords = '';
  private idleTimer?: NodeJS.Timeout;
  private lastTask: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly name: string,
    private readonly options: WorkerOptions,
  ) {}

  get isRunning(): boolean {
    return this.child !== undefined;
  }

  get pid(): number | undefined {
    return this.child?.pid;
  }

  run(task: Task): Promise<Result> {
    const result = this.lastTask.then(() => this.send(task));
    this.lastTask = result.then(
      () => {},
      () => {},
    );
    return result;
  }

  /** Starts the process ahead of a task, so that it can load meanwhile. */
  warmUp(): void {
    if (this.child) return;
    this.child = this.start();
    this.closeWhenIdle();
  }

  close(): void {
    clearTimeout(this.idleTimer);
    this.child?.kill('SIGKILL');
    this.child = undefined;
  }

  private async send(task: Task): Promise<Result> {
    clearTimeout(this.idleTimer);
    const child = (this.child ??= this.start());
    let deadline: NodeJS.Timeout | undefined;
    let onExit = (_code: number | null, _signal: string | null) => {};
    try {
      const reply = await new Promise<Reply<Result>>((resolve, reject) => {
        onExit = (code, signal) =>
          reject(
            new Error(
              `The ${this.name} worker stopped (${signal ?? `exit code ${code}`}). ${this.lastWords}`.trim(),
            ),
          );
        deadline = setTimeout(
          () => reject(new TaskTimeout(`The ${this.name} worker took too long.`)),
          this.options.timeoutMs,
        );
        child.once('message', resolve).once('exit', onExit);
        child.send(task, (error) => error && reject(error));
      });
      if ('error' in reply) throw new TaskError(reply.error);
      return reply.result;
    } catch (error) {
      // A WebAssembly module that has thrown cannot be trusted with the next task.
      this.close();
      throw error;
    } finally {
      clearTimeout(deadline);
      child.off('exit', onExit);
      this.closeWhenIdle();
    }
  }

  private closeWhenIdle(): void {
    clearTimeout(this.idleTimer);
    this.idleTimer = setTimeout(() => this.close(), this.options.idleMs).unref();
  }

  private start(): ChildProcess {
    const child = fork(packagePath('dist', 'node', `${this.name}.worker.js`), {
      serialization: 'advanced',
      execArgv: [],
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    try {
      // Set at once, because on Linux it applies only to the threads that the process starts afterwards.
      if (child.pid)
        setPriority(child.pid, this.options.priority ?? constants.priority.PRIORITY_BELOW_NORMAL);
    } catch {
      // The server already runs at a lower priority than that.
    }
    this.lastWords = '';
    (child.stderr as Socket | null)
      ?.unref()
      .on('data', (chunk: Buffer) => (this.lastWords = `${this.lastWords}${chunk}`.slice(-LAST_WORDS)));
    const forget = () => {
      if (this.child === child) this.child = undefined;
    };
    child.on('exit', forget).on('error', forget);
    // A task's deadline keeps this process alive while it runs; an idle worker must not.
    child.unref();
    child.channel?.unref();
    return child;
  }
}
