import { isNextSignal, renderAgainSoon } from './nextCache';
import type { CropUpRecord } from './knownPicture';

/** Logs a failure to get a record, and has a static page rendered again soon so that it gets one then. */
export async function orNoRecord(
  src: string,
  record: Promise<CropUpRecord | undefined>,
): Promise<CropUpRecord | undefined> {
  try {
    return await record;
  } catch (error) {
    if (isNextSignal(error)) throw error;
    const cause = error instanceof Error && error.cause instanceof Error ? ` (${error.cause.message})` : '';
    console.warn(`CropUp: ${JSON.stringify(src)} is shown without its record. ${String(error)}${cause}`);
    await renderAgainSoon();
    return undefined;
  }
}
