import { foldLoosely } from '@/lib/crop/pathKey';

/** Tags with commas between them. One that a file brought along may hold a comma itself, and stays whole. */
export function readTags(text: string, known: string[]): string[] {
  const split = (list: string) => list.split(',').map((part) => part.trim());
  const parts = split(text);
  const tags = new Map<string, string>();
  for (let at = 0; at < parts.length;) {
    const whole = known.find(
      (tag) => tag.includes(',') && split(tag).every((part, index) => part === parts[at + index]),
    );
    const tag = whole ?? parts[at] ?? '';
    at += split(tag).length;
    if (tag && !tags.has(foldLoosely(tag))) tags.set(foldLoosely(tag), tag);
  }
  return [...tags.values()];
}
