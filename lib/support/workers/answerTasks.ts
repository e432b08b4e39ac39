export type Reply<Result> = { result: Result } | { error: string };

/** The body of a `*.worker.ts`: answers the tasks of a `WorkerProcess`. */
export function answerTasks<Task, Result>(handle: (task: Task) => Promise<Result>): void {
  const reply = (message: Reply<Result>) => process.send?.(message);
  process.on('message', (task) => {
    handle(task as Task).then(
      (result) => reply({ result }),
      (error: unknown) => reply({ error: error instanceof Error ? error.message : String(error) }),
    );
  });
  process.on('disconnect', () => process.exit());
  // A signal to the whole process group must not cut off a task that the server is still waiting for.
  process.on('SIGINT', () => {}).on('SIGTERM', () => {});
}
