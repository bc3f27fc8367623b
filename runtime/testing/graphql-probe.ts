import { isPlainObject } from './complete.js';
import type { Adapter } from './probe.js';
import { operationLine } from './query-text.js';
import { webSocketOver } from './socket.js';

/** Reports a request's operation on one line, without its fragments or `__typename`, and takes subscriptions too. */
export const graphql: Adapter = {
  options: (fetch) => ({ subscriptions: { webSocket: webSocketOver(fetch) } }),
  summary({ body, ...sent }) {
    const isUpload = Array.isArray(body);
    const payload: unknown = isUpload ? JSON.parse(body[0][1]) : body;
    if (!isPlainObject(payload)) return { ...sent, body };
    const files = isUpload ? body.slice(2).map(([, text]) => text) : undefined;
    const { query } = payload;
    return {
      ...sent,
      body: { ...payload, query: typeof query === 'string' ? operationLine(query) : undefined, files },
    };
  },
};
