import { isNextSignal, renderAgainSoon } from './nextCache';

/** Logs a failure to get a record, and has a static page rendered again soon so that it gets one then. */
export async function orNoRecord<Found>(src: string, record: Promise<Found>): Promise<Found | undefined> {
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
