import { createRequire } from 'node:module';
import type { Size } from '../../../crop';
import type { StreamColour } from '../../colour/chooseColour';
import type { RasterShape, Samples } from '../raster/RasterFile';
import type { Tiling } from './tiles';

type Functions = Record<`_${string}`, (...values: number[]) => number>;

/** Its own wrapper decodes only whole pictures, at 8 bits, so this calls the C functions. */
const wasm = createRequire(import.meta.url)('libheif-js/wasm-bundle') as Functions & {
  HEAPU8: Uint8Array;
  HEAPU16: Uint16Array;
  HEAPU32: Uint32Array;
};

const [RGB, AS_STORED, INTERLEAVED] = [1, 99, 10];
const CHROMA = { 8: { 3: 10, 4: 11 }, 16: { 3: 14, 4: 15 } };

const call = (name: string, ...values: number[]) => wasm[`_${name}`]!(...values);
const word = (pointer: number, index = 0) => wasm.HEAPU32[pointer / 4 + index] ?? 0;
const error = call('malloc', 16);
const result = call('malloc', 256);

/** For the functions that return an error. */
function attempt(name: string, ...values: number[]): void {
  call(name, error, ...values);
  if (word(error) === 0) return;
  const message = word(error, 2);
  throw new Error(Buffer.from(wasm.HEAPU8.subarray(message, wasm.HEAPU8.indexOf(0, message))).toString());
}

export interface DecodedPlane extends Size {
  samples: Samples;
  /** Samples from one row to the next. */
  stride: number;
  /** How many bits of each sample are in use. */
  depth: number;
}

type Tile = [column: number, row: number];

/** The primary picture of a HEIC. */
export class HeicPicture {
  private readonly data: number;
  private readonly context = call('heif_context_alloc');
  private readonly options = call('heif_decoding_options_alloc');
  private readonly handle: number;

  constructor(bytes: Buffer) {
    this.data = call('malloc', bytes.length);
    wasm.HEAPU8.set(bytes, this.data);
    // CropUp has its own limits.
    attempt('heif_context_set_security_limits', this.context, call('heif_get_disabled_security_limits'));
    attempt('heif_context_read_from_memory_without_copy', this.context, this.data, bytes.length, 0);
    attempt('heif_context_get_primary_image_handle', this.context, result);
    this.handle = word(result);
  }

  get tiling(): Tiling {
    attempt('heif_image_handle_get_image_tiling', this.handle, 0, result);
    return {
      columns: word(result, 1),
      rows: word(result, 2),
      width: word(result, 3),
      height: word(result, 4),
    };
  }

  /** The colour information of the HEVC stream. libheif gives it only for a picture decoded without conversion. */
  static readStreamColour(bytes: Buffer): StreamColour | undefined {
    const picture = new HeicPicture(bytes);
    const image = picture.decode(AS_STORED, AS_STORED, [0, 0]);
    call('heif_image_get_nclx_color_profile', error, image, result);
    const numbers = word(error) === 0 ? word(result) : 0;
    const cicp = numbers
      ? {
          primaries: word(numbers, 1),
          transfer: word(numbers, 2),
          isFullRange: (word(numbers, 4) & 255) !== 0,
        }
      : undefined;
    call('heif_nclx_color_profile_free', numbers);
    call('heif_image_release', image);
    picture.close();
    return cicp;
  }

  /** A tile as it is stored, or else the whole picture as it is displayed. */
  withPixels(
    { bits, channels }: RasterShape,
    tile: Tile | undefined,
    use: (plane: DecodedPlane) => void,
  ): void {
    const image = this.decode(RGB, CHROMA[bits][channels], tile);
    const start = call('heif_image_get_plane_readonly', image, INTERLEAVED, result) >>> 0;
    use({
      samples: bits === 8 ? wasm.HEAPU8.subarray(start) : wasm.HEAPU16.subarray(start / 2),
      stride: word(result) / (bits / 8),
      depth: call('heif_image_get_bits_per_pixel_range', image, INTERLEAVED),
      width: call('heif_image_get_width', image, INTERLEAVED),
      height: call('heif_image_get_height', image, INTERLEAVED),
    });
    call('heif_image_release', image);
  }

  close(): void {
    call('heif_image_handle_release', this.handle);
    call('heif_decoding_options_free', this.options);
    call('heif_context_free', this.context);
    call('free', this.data);
  }

  private decode(space: number, chroma: number, tile?: Tile): number {
    const IGNORE_TRANSFORMS = 1;
    wasm.HEAPU8[this.options + IGNORE_TRANSFORMS] = tile ? 1 : 0;
    const name = tile ? 'heif_image_handle_decode_image_tile' : 'heif_decode_image';
    attempt(name, this.handle, result, space, chroma, this.options, ...(tile ?? []));
    return word(result);
  }
}
