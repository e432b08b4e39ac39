export type Reply<Result> = { result: Result } | { error: string };

/** The body of a `*.worker.ts`: answers the jobs of an `IdleWorker`. */
export function answerJobs<Job, Result>(handle: (job: Job) => Promise<Result>): void {
  const reply = (message: Reply<Result>) => process.send?.(message);
  process.on('message', (job) => {
    handle(job as Job).then(
      (result) => reply({ result }),
      (error: unknown) => reply({ error: error instanceof Error ? error.message : String(error) }),
    );
  });
  process.on('disconnect', () => process.exit());
  // A signal to the whole process group must not cut off a job that the server is still waiting for.
  process.on('SIGINT', () => {}).on('SIGTERM', () => {});
}
