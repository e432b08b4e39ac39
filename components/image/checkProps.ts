import { ALIAS_NAME, findAlias } from '../../lib/crop/alias';
import { parseArgs } from '../../lib/crop/args';
import { aliasOf, configOf, limitsOf, type Shape } from './knownPicture';
import { SITE } from './site';
import type { CropUpImageProps } from './types';

const warned = /* @__PURE__ */ new Set<string>();
const about = (src: string | undefined, problem: string) =>
  `<CropUpImage${src ? ` src=${JSON.stringify(src)}` : ''}>: ${problem}`;

function warnOnce(src: string | undefined, problem: string): void {
  const message = about(src, problem);
  if (!warned.has(message)) console.warn(message);
  warned.add(message);
}

/** Throws for props that cannot work. It runs in development only, and production bundles leave it out. */
export function checkProps(props: CropUpImageProps, caller?: string): void {
  try {
    checkPicture(props);
    checkOptions(props);
    for (const shape of [props, ...(props.sources ?? [])]) checkShape(shape, props);
    if (props.upscaleStep !== undefined || props.fill) checkFluid(props);
  } catch (cause) {
    const [src, { message }] = [pathOf(props), cause as Error];
    throw new Error(caller ? `${caller} for ${JSON.stringify(src)}: ${message}` : about(src, message), {
      cause,
    });
  }
}

export function checkBox({ clientWidth, clientHeight }: HTMLElement, src: string): void {
  if (clientWidth && !clientHeight)
    warnOnce(src, 'its box is 0 pixels high. Give it a height or an aspect-ratio in CSS.');
}

const pathOf = ({ src, image }: CropUpImageProps) => (typeof src === 'string' ? src : image?.path);

function demand(condition: unknown, problem: string): void {
  if (!condition) throw new Error(problem);
}

function demandNumber(name: string, value: unknown, least: number, most: number): void {
  demand(
    value === undefined || (typeof value === 'number' && value >= least && value <= most),
    `${name} is ${typeof value === 'string' ? `the text "${value}"` : value}. Expected a number from ${least} to ${most}.`,
  );
}

function checkPicture(props: CropUpImageProps): void {
  const { src, image } = props;
  demand(!(image instanceof Promise), 'image is a promise. Write image={await getImage(src)}.');
  demand(!image || (image.width > 0 && image.focus), 'image is not a record. Get one with getImage(src).');
  demand(src === undefined || typeof src === 'string', 'src must be a path. A record goes in image.');
  demand(pathOf(props), 'src is missing. Expected a path in the library, such as "team/offsite.jpg".');
}

function checkOptions(props: CropUpImageProps): void {
  const { quality, background, effects, priority, loading, sources, grant, image } = props;
  demandNumber('quality', quality, 1, 100);
  demand(!('srcSet' in props), 'srcSet is made for you. Describe the layout with sizes.');
  demand(!priority || loading !== 'lazy', 'priority and loading="lazy" contradict each other.');
  demand(
    !sources || (Array.isArray(sources) && sources.every((each) => each.media)),
    'sources must be a list such as [{ media: "(max-width: 600px)", alias: "portrait" }].',
  );
  if (limitsOf(props).sizeStep && (quality || background || effects))
    warnOnce(pathOf(props), 'a server with a size step refuses visitors quality, background and effects.');
  if (image?.private && !grant)
    warnOnce(pathOf(props), 'the picture is private, so visitors need a grant from signPicture.');
}

function checkShape({ alias, width, height, args }: Shape, props: CropUpImageProps): void {
  demand(
    args === undefined || (alias ?? width ?? height) === undefined,
    'args cannot be combined with alias, width or height. Write them into it, as in args="1240x-banner".',
  );
  const asked = args === undefined ? { alias, width, height } : parseArgs(args);
  const { maxSide } = limitsOf(props);
  demandNumber('width', asked.width, 1, maxSide);
  demandNumber('height', asked.height, 1, maxSide);
  if (asked.alias === undefined) return;

  if (
    props.config?.aliases ||
    props.image?.config ||
    (SITE?.config && !props.baseUrl) ||
    !ALIAS_NAME.test(asked.alias)
  )
    findAlias(configOf(props).aliases, asked.alias);
  // A fluid box with no record asks the server for its aliases.
  else if (!aliasOf(props, asked.alias) && (props.image || props.upscaleStep === undefined))
    warnOnce(
      pathOf(props),
      `the size of alias "${asked.alias}" is not known here, so the page may shift. Pass config, or image={await getImage(src)}.`,
    );
}

function checkFluid(props: CropUpImageProps): void {
  const { upscaleStep = 1, fill, sources, sizes, alias, args = alias, effects } = props;
  demandNumber('upscaleStep', upscaleStep, 0, 1000);
  demand(Number.isInteger(upscaleStep), `upscaleStep is ${upscaleStep}. Expected whole pixels.`);
  demand(!sources, 'sources is for fixed shapes. With upscaleStep, change the box in a media query.');
  demand(!sizes || fill, 'sizes is for fixed shapes. With upscaleStep the box is measured.');
  const download = args === undefined ? {} : parseArgs(args);
  demand(download.mode !== 'pad', 'a padded picture cannot be cropped. Drop P or upscaleStep.');
  demand(
    !aliasOf(props, download.alias)?.keepClear,
    `alias "${download.alias}" keeps a zone clear, which a second crop would undo. Drop upscaleStep.`,
  );

  const used = Object.entries(effects ?? {}).flatMap(([name, value]) => (value ? name : []));
  demand(!used.includes('rotate'), 'a turned picture cannot fill a box. Drop rotate or upscaleStep.');
  const placed = used.find((name) => /^(trim|vignette|flip|radius|border|watermark)/.test(name));
  demand(
    !placed || !(upscaleStep || args),
    `the effect ${placed} belongs to the crop. Use upscaleStep={0} without args or alias, so that the server crops.`,
  );
}
