import { splitUrl, type NativeUrl } from '../nativeUrl';
import { fromDnn } from './dnn';
import { fromEksponent } from './eksponent';
import { fromImageResize } from './imageResize';
import { fromImgix } from './imgix';
import { OldParameters } from './OldParameters';
import { isOwnPath, type OldUrl } from './OldUrl';
import { fromUmbraco } from './umbraco';

interface OldForm {
  /** The environment variable that lists the paths under which the form answers. */
  setting: `CROPUP_OLD_URLS_${string}`;
  defaultPrefixes: string[];
  /** Whether `/` is allowed as a prefix. */
  mayBeRoot?: boolean;
  /** Parameters that a size step does not allow, and for which a page is to get its picture all the same. */
  beyondStep?: string[];
  /** `undefined` if the URL is not in this form. */
  translate(url: OldUrl, prefixes: string[]): NativeUrl | undefined;
}

const DOT_NET_EFFECTS = [
  ...['rotate', 'flip', 'roundedcorners', 'watermark', 'blur', 'brightness', 'contrast', 'saturation'],
  ...['hue', 'alpha', 'gamma', 'paddingwidth', 'borderwidth'],
];

/** The URL forms of other systems. The first that knows a URL takes it. */
export const OLD_FORMS = {
  dnn: { setting: 'CROPUP_OLD_URLS_DNN', defaultPrefixes: ['/dnnimagehandler.ashx'], translate: fromDnn },
  eksponent: {
    setting: 'CROPUP_OLD_URLS_EKSPONENT',
    defaultPrefixes: ['/CropUp'],
    beyondStep: DOT_NET_EFFECTS,
    translate: fromEksponent,
  },
  imgix: {
    setting: 'CROPUP_OLD_URLS_IMGIX',
    defaultPrefixes: ['/imgix'],
    mayBeRoot: true,
    beyondStep: ['max-w', 'max-h', 'orient', 'or', 'rot'],
    translate: fromImgix,
  },
  umbraco: {
    setting: 'CROPUP_OLD_URLS_UMBRACO',
    defaultPrefixes: [],
    beyondStep: ['rcolor'],
    translate: fromUmbraco,
  },
  imageResize: {
    setting: 'CROPUP_OLD_URLS_IMAGERESIZE',
    defaultPrefixes: ['/media'],
    beyondStep: DOT_NET_EFFECTS,
    translate: fromImageResize,
  },
} satisfies Record<string, OldForm>;

export type OldFormSetting = (typeof OLD_FORMS)[keyof typeof OLD_FORMS]['setting'];

export const prefixesOfEachForm = (
  prefixesOf: (form: { setting: OldFormSetting; defaultPrefixes: string[] }) => string[],
): OldUrl['prefixes'] =>
  Object.fromEntries(Object.entries(OLD_FORMS).map(([name, form]) => [name, prefixesOf(form)]));

export const DEFAULT_PREFIXES = prefixesOfEachForm((form) => form.defaultPrefixes);

/** What a URL of another system asks for, or `undefined` if this is no such URL. */
export function translateOldUrl(
  given: string,
  prefixes: OldUrl['prefixes'],
  aliases: readonly { alias: string }[] = [],
  { maxSide = Infinity, hasSizeStep = false } = {},
): NativeUrl | undefined {
  const [pathname, query] = splitUrl(given);
  if (isOwnPath(pathname)) return undefined;
  const url = { given, pathname, prefixes, maxSide, aliases: aliases.map(({ alias }) => alias) };
  for (const [form, { translate, beyondStep }] of Object.entries<OldForm>(OLD_FORMS)) {
    // New for each form, since a form that declines the URL may have marked some as read.
    const parameters = new OldParameters(query, form, hasSizeStep && !query.has('s') ? beyondStep : []);
    const native = translate({ ...url, parameters }, prefixes[form] ?? []);
    if (native) return { ...native, isForeign: true, ignored: parameters.ignored() };
  }
  return undefined;
}
