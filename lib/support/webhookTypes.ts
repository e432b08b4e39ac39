export type WebhookType = 'image.created' | 'image.updated' | 'image.deleted';

/** The body of a webhook. It says what changed and leaves the rest to the API, so a late one misleads nobody. */
export interface WebhookEvent {
  type: WebhookType;
  /** When the change was saved. */
  timestamp: string;
  data: {
    id: string;
    /** Null if the picture was erased before the event could be delivered. */
    path: string | null;
    revision: string;
    /** Counts the picture's saves. */
    version: number;
    private: boolean;
    /** The cache tags to purge: the picture's, and that of every path which leads to it. */
    tags: string[];
  };
}

export interface WebhookFailure {
  id: string;
  type: WebhookType;
  path: string | null;
  attempts: number;
  failedAt: string;
  reason: string;
  /** Null once CropUp has given up. */
  nextAttemptAt: string | null;
}

/** The answer of `/api/webhooks`. */
export interface WebhookStatus {
  /** Without its credentials and query. Null where this server sends none. */
  url: string | null;
  /** The receiver answered 410, so nothing is sent until an admin asks for a retry. */
  stopped: boolean;
  undelivered: number;
  failed: number;
  /** The latest failures. */
  items: WebhookFailure[];
}
