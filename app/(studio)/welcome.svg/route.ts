import { lighthouse } from '@/lib/actions/samples/drawings/lighthouse';
import { sampleSvg } from '@/lib/actions/samples/Sample';

/** The picture with which an empty library explains itself. */
export const GET = () =>
  new Response(sampleSvg(lighthouse), {
    headers: { 'Content-Type': 'image/svg+xml', 'Cache-Control': 'public, max-age=3600' },
  });
