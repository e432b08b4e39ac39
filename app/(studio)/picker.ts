import { redirect } from 'next/navigation';
import type { ListQuery } from '@/components/library/listQuery';
import { getService } from '@/lib/http/sharedService';
import { withBase } from '@/lib/support/basePath';

export const mayPick = async (origin: string) => (await getService()).settings.pickerOrigins.includes(origin);

/** The origin of the CMS that opened the picker, if any. Every page checks it, since anyone can put it in a URL. */
export async function checkedPicker({ picker }: ListQuery): Promise<string | undefined> {
  if (picker && !(await mayPick(picker))) redirect(withBase(`/pick?${new URLSearchParams({ picker })}`));
  return picker;
}
