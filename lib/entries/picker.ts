import { defaultBaseUrl } from '../../components/image/site';
import type { PickedImage } from '../../components/picker/message';
import { openPicker, type PickOptions } from '../../components/picker/openPicker';

export type { PickOptions, PickedImage };

/**
 * Opens CropUp in a window, and gives the picture that the editor picks there, or `null` if they close it. Call it
 * straight from a click, or the browser blocks the window.
 */
export const pickImage = (options: PickOptions = {}): Promise<PickedImage | null> =>
  openPicker({ ...options, baseUrl: options.baseUrl ?? defaultBaseUrl() });
