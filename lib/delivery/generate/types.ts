import type { z } from 'zod';
import type { Artwork } from '../../render/artwork/renderArtwork';
import type { Font } from '../../support/fonts';
import type { Parameters } from '../../urls/Parameters';

export interface GeneratorInput {
  /** The query. Its readers answer a bad value with a 400 that says what was expected. */
  parameters: Parameters;
  /** The JSON body of a POST, checked by a zod schema. */
  body<Schema extends z.ZodType>(schema: Schema): z.output<Schema>;
  /** Answers with a 400. */
  refuse(message: string): never;
  /** A built-in font or one of the site's, for a plan to hand to `layOutText`. An unknown name is a 400. */
  font(name?: string): Font;
  dpr: number;
}

/** Makes pictures under `/api/generate/<name>`. */
export interface PictureGenerator<Plan = unknown> {
  /** GET (the default) is cached. POST never is. */
  method?: 'GET' | 'POST';
  /** Raise it when the same plan is to give another picture. */
  version?: number;
  /** Everything that decides the picture, as JSON. It is the cache key, and runs for every request. */
  plan(input: GeneratorInput): Plan | Promise<Plan>;
  /** Runs in the render queue, and only if the picture is not cached. */
  draw(plan: Plan): Artwork | Promise<Artwork>;
}
