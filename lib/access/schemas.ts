import { z } from 'zod';
import { textSchema } from '../support/validation';

export const roleSchema = z.enum(['admin', 'editor']);

export const nameSchema = z.string().trim().min(1, 'it is empty').pipe(textSchema(100));

export const emailSchema = z
  .string()
  .trim()
  .toLowerCase()
  .max(254)
  .pipe(z.email('expected an email address'));

export const passwordSchema = z
  .string()
  .min(10, 'use at least 10 characters')
  .max(128, 'use at most 128 characters');
