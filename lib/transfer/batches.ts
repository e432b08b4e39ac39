export type StartProgress = (total: number) => { step(): void; finish(): void };

/** Runs `work` on every item, a few at a time. After a failure, what is under way finishes and no more starts. */
export async function forEachAtOnce<T>(
  items: AsyncGenerator<T>,
  count: number,
  work: (item: T) => Promise<void>,
) {
  const loops = Array.from({ length: count }, async () => {
    for await (const item of items) await work(item);
  });
  const failed = (await Promise.allSettled(loops)).find((loop) => loop.status === 'rejected');
  if (failed) throw failed.reason;
}

/**
 * Works on up to `width` items at once. `earlierDone` resolves when all earlier items are done, so work can put off its
 * last step until then and finish in order. After an error nothing new is begun, and it is thrown at the end.
 */
export async function forEachInOrder<Item>(
  items: AsyncIterable<Item>,
  { width, signal }: { width: number; signal?: AbortSignal },
  work: (item: Item, earlierDone: Promise<unknown>) => Promise<void>,
): Promise<void> {
  const running: Promise<void>[] = [];
  const errors: unknown[] = [];
  let last = Promise.resolve();
  try {
    for await (const item of items) {
      if (errors.length > 0 || signal?.aborted) break;
      const earlierDone = last;
      last = work(item, earlierDone)
        .catch((error: unknown) => void errors.push(error))
        .then(() => earlierDone);
      if (running.push(last) >= width) await running.shift();
    }
  } finally {
    await last;
  }
  if (errors.length > 0) throw errors[0];
}
