'use client';

import { withBase } from '@/lib/support/basePath';
import { request } from '../api/request';
import { Form } from '../ui/Form';
import { NewAccountFields } from './fields';

export function SetupForm({ token }: { token: string }) {
  async function setUp(values: Record<string, string>) {
    await request('POST', '/api/setup', { ...values, token });
    location.replace(withBase('/'));
  }
  return (
    <Form submitLabel="Create account" onSubmit={setUp}>
      <NewAccountFields />
    </Form>
  );
}
