const BY_STATUS: Record<number, string> = {
  301: 'HTTP 301: it is in another region, or behind another endpoint',
  400: 'HTTP 400: check its region and endpoint',
  401: 'HTTP 401: check its key',
  403: 'HTTP 403: check its key, which needs s3:GetObject and s3:ListBucket',
};

/** Why a request to a bucket failed, in words that hold no secret. */
export function bucketProblem(cause: unknown): string {
  const failure = cause as Error & { code?: string; $metadata?: { httpStatusCode?: number } };
  const { name, code = name, message } = failure;
  const status = failure.$metadata?.httpStatusCode;
  // The answer to a HEAD has no body that could name the error.
  if (status && /^(Unknown|\d+$)/.test(code)) return BY_STATUS[status] ?? `HTTP ${status}`;
  // Only the SDK's complaints about its own settings have no code.
  return code === 'Error' ? message : code;
}
