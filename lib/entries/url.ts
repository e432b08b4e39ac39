export {
  getConfig,
  getImage,
  type GetConfigOptions,
  type GetImageOptions,
} from '../../components/image/getImage';
export {
  createCropUpLoader,
  cropUpLoader,
  type CropUpLoader,
  type LoaderOptions,
} from '../../components/image/loader';
export type { CropUpConfig, CropUpRecord } from '../../components/image/source';
export { ArgsError, formatArgs, parseArgs } from '../crop/args';
export { computeCrop } from '../crop/computeCrop';
export type { EffectOptions, FontName, WatermarkPosition } from '../crop/effectOptions';
export type { ImageInfo, ImageRecord, PublicConfig, PublicRecord } from '../crop/record';
export type * from '../crop/types';
export {
  cropUpUrl,
  generatorUrl,
  type GeneratorParameters,
  type ImageSource,
  type OutputFormat,
  type UrlOptions,
} from '../crop/url';
