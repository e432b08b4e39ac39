export { DEFAULT_CROP_CONFIG } from './alias';
export { ArgsError, formatArgs, parseArgs } from './args';
export { computeCrop } from './computeCrop';
export * from './effectOptions';
export type * from './record';
export type * from './types';
export {
  cropUpUrl,
  generatorUrl,
  type GeneratorParameters,
  type ImageSource,
  type OutputFormat,
  type UrlOptions,
} from './url';
export { cropWarnings, type CropWarning } from './warnings';
