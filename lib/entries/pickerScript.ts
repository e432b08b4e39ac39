import { openPicker, type PickOptions } from '../../components/picker/openPicker';

const scriptServer = import.meta.url.replace(/\/api\/picker\.js\b.*/, '');

/** As `cropup/picker`, for a page with no bundler. The server is the one that this script came from. */
export const pickImage = (options: PickOptions = {}) =>
  openPicker({ ...options, baseUrl: options.baseUrl ?? scriptServer });
