import type { Size } from '../crop';
import type { Library, StoredImage } from '../library/types';
import { hasFileForm } from '../render/effects/fileForm';
import type { FinalFormat, GraphicFormat, Plan, OriginalFile } from '../render/types';
import { findCurrent } from '../sources/findCurrent';
import type { MountedLibrary } from '../sources/types';
import { suits, type Accepted, type Needs } from './chooseFormat';
import { completeVariant } from './completeVariant';
import type { Variant } from './parseQuery';
import { makePlan, renditionKeys, type RenditionKeys } from './plan';

export interface PlannedRendition extends RenditionKeys {
  file: OriginalFile;
  plan: Plan;
  output: Size;
  negotiated: boolean;
  /** Whether the URL leaves room for a final. Without `final`, nothing can be gained and the first answer is final. */
  isRefinable?: boolean;
  final?: RenditionKeys & { format: FinalFormat; use: Use };
}

/** How a site uses a picture: enough to plan it again, whatever has been saved since. */
export interface Use {
  id: string;
  variant: Variant;
  accepted: Accepted;
}

type Context = Pick<Library, 'settings' | 'finals'>;

/** Smallest first. */
const FINAL_FORMATS: FinalFormat[] = ['avif', 'webp', 'jpeg'];
/** Their coding has blurred whatever flat colours they had. */
const NEVER_GRAPHICS = ['jpeg', 'heic', 'avif'];

/** One rendition. Only a `use` by a site gets a draft, and a final to follow it. */
export function planRendition(
  { settings, finals }: Context,
  { file, record }: StoredImage,
  variant: Variant,
  accepted: Accepted,
  use?: Use,
): PlannedRendition {
  const { plan, output, needs, negotiated, isAutomatic } = makePlan(
    file,
    record,
    variant,
    accepted,
    settings,
  );
  const planned = { file, plan, output, negotiated };
  if (!isAutomatic || !use || !finals || hasFileForm(plan))
    return { ...planned, ...renditionKeys(file, plan) };

  const allowed = settings.delivery.formats ?? FINAL_FORMATS;
  const formats = FINAL_FORMATS.filter(
    (format) => format === plan.format || (allowed.includes(format) && suits(format, accepted, needs)),
  );
  if (!plan.animated && !NEVER_GRAPHICS.includes(file.format))
    plan.graphicAs = graphicFormat(settings.delivery.formats, plan, accepted, needs);
  const [format] = formats;
  if (!format || plan.animated || plan.format === 'png' || !finals.canMake(output))
    return { ...planned, ...renditionKeys(file, plan), isRefinable: true };
  plan.isDraft = true;
  return {
    ...planned,
    ...renditionKeys(file, plan),
    isRefinable: true,
    final: { format, use, ...renditionKeys(file, plan, formats) },
  };
}

/** PNG is never among the listed formats. It stands in for them as JPEG does. */
function graphicFormat(
  listed: string[] | undefined,
  plan: Plan,
  accepted: Accepted,
  needs: Needs,
): GraphicFormat | undefined {
  if ((listed?.includes('webp') ?? true) && suits('webp', accepted, needs)) return 'webp';
  return listed?.includes(plan.format) ? undefined : 'png';
}

/** `undefined` if the picture has gone. */
export async function planUse(library: MountedLibrary, use: Use): Promise<PlannedRendition | undefined> {
  const { id, variant, accepted } = use;
  const image = await findCurrent(library, { id });
  return (
    image && planRendition(library, image, await completeVariant(library, image.file, variant), accepted, use)
  );
}
