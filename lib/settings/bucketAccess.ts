import { z } from 'zod';
import { CropUpError } from '../support/errors';
import { describeIssues } from '../support/validation';
import { httpUrl } from './fields';
import type { SourceSetting } from './sources';

/** What is left out comes from the AWS variables and files. */
export interface BucketAccess {
  endpoint?: string;
  region?: string;
  credentials?: { accessKeyId: string; secretAccessKey: string };
}

const schema = z.object({
  ENDPOINT: z.literal('aws').or(httpUrl()).optional(),
  REGION: z
    .string()
    .regex(/^[\w-]+$/, 'expected a region such as eu-west-1')
    .optional(),
  ACCESS_KEY_ID: z.string().optional(),
  SECRET_ACCESS_KEY: z.string().optional(),
});
const ENDINGS = Object.keys(schema.shape);

const prefixOf = (name: string) => `CROPUP_SOURCE_${name.toUpperCase().replaceAll('-', '_')}_`;

export const bucketVariablesOf = ({ name, kind }: SourceSetting): string[] =>
  kind === 'bucket' ? ENDINGS.map((ending) => prefixOf(name) + ending) : [];

/** By the name of each bucket. They are kept apart from the sources, which editors get to see. */
export function readBucketAccess(
  sources: SourceSetting[],
  variables: Record<string, string | undefined>,
  sharedEndpoint?: string,
): Map<string, BucketAccess> {
  const read = (prefix: string): BucketAccess => {
    const given = ENDINGS.map((ending) => [ending, variables[prefix + ending]?.trim() || undefined]);
    const { data, error } = schema.safeParse(Object.fromEntries(given));
    if (error) throw new CropUpError('invalid_setting', prefix + describeIssues(error));
    const {
      ENDPOINT = sharedEndpoint,
      ACCESS_KEY_ID: accessKeyId,
      SECRET_ACCESS_KEY: secretAccessKey,
    } = data;
    if (!accessKeyId !== !secretAccessKey)
      throw new CropUpError(
        'invalid_setting',
        `Set both ${prefix}ACCESS_KEY_ID and ${prefix}SECRET_ACCESS_KEY.`,
      );
    return {
      endpoint: ENDPOINT === 'aws' ? undefined : ENDPOINT,
      region: data.REGION,
      credentials: accessKeyId && secretAccessKey ? { accessKeyId, secretAccessKey } : undefined,
    };
  };
  return new Map(
    sources.filter(({ kind }) => kind === 'bucket').map(({ name }) => [name, read(prefixOf(name))]),
  );
}
