export {
  getConfig,
  getImage,
  tryGetImage,
  type GetConfigOptions,
  type GetImageOptions,
} from '../../components/image/getImage';
export {
  imageAttributes,
  type ImageAttributes,
  type ImageOptions,
} from '../../components/image/imageAttributes';
export {
  createCropUpLoader,
  cropUpLoader,
  type CropUpLoader,
  type LoaderOptions,
} from '../../components/image/loader';
export { cropUpUrl, generatorUrl } from '../../components/image/siteUrls';
export type { CropUpConfig, CropUpRecord } from '../../components/image/knownPicture';
export { ArgsError, formatArgs, parseArgs } from '../crop/args';
export { computeCrop } from '../crop/computeCrop';
export type { EffectOptions, FontName, WatermarkPosition } from '../crop/effectOptions';
export type { ImageInfo, ImageRecord, PublicConfig, PublicRecord } from '../crop/record';
export type * from '../crop/types';
export type { GeneratorParameters, ImageSource, OutputFormat, UrlOptions } from '../crop/url';
