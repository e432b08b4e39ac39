import type { PublicRecord, Size } from '../crop';
import { hasFileForm } from '../render/effects/fileForm';
import type { FinalFormat, GraphicFormat, Plan, OriginalFile } from '../render/types';
import { suits, type Accepted, type Needs } from './chooseFormat';
import type { Variant } from './parseQuery';
import { makePlan, renditionKeys, type PlanSettings, type RenditionKeys } from './plan';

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

interface Context {
  settings: PlanSettings;
  finals?: { canMake(output: Size): boolean };
}

/** Smallest first. */
const FINAL_FORMATS: FinalFormat[] = ['avif', 'webp', 'jpeg'];
/** Their coding has blurred whatever flat colours they had. */
const NEVER_GRAPHICS = ['jpeg', 'heic', 'avif'];

/** One rendition. Only a `use` by a site gets a draft, and a final to follow it. */
export function planRendition(
  { settings, finals }: Context,
  { file, record }: { file: OriginalFile; record: Omit<PublicRecord, 'placeholder'> },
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
