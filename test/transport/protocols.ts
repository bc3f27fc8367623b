import type { IncomingMessage } from 'node:http';

export interface Reply {
  status: number;
  headers?: Record<string, string>;
  /** Sent as JSON unless it is a string. */
  body?: unknown;
}

export interface Asked {
  id: string;
  write: boolean;
}

/** A refusal in the app's terms, which each protocol words in its own way. */
export interface Refusal {
  status: number;
  code: string;
  message?: string;
  fields?: Record<string, string>;
  headers?: Record<string, string>;
}

/** How one protocol carries the notes API, whose `note` reads and whose `touchNote` writes. */
export interface Protocol {
  name: string;
  schema: string;
  /** What follows the server's origin in `baseUrl`. */
  path: string;
  read(request: IncomingMessage, body: string): Asked;
  answer(asked: Asked, note: object): Reply;
  refuse(asked: Asked, refusal: Refusal): Reply;
}

export const rest: Protocol = {
  name: 'rest',
  schema: 'notes.yaml',
  path: '/api',
  read: ({ url = '', method }) => ({ id: decodeURIComponent(url.split('/').at(-1) ?? ''), write: method === 'POST' }),
  answer: (_, note) => ({ status: 200, body: note }),
  refuse: (_, { status, code, message = 'Refused.', fields = {}, headers }) => ({
    status,
    headers: { 'content-type': 'application/problem+json', ...headers },
    body: {
      title: 'Refused',
      detail: message,
      code,
      errors: Object.entries(fields).map(([field, detail]) => ({ pointer: `#/${field}`, detail })),
    },
  }),
};

export const rootField = ({ write }: Asked) => (write ? 'touchNote' : 'note');

export const graphql: Protocol = {
  name: 'graphql',
  schema: 'notes.graphql',
  path: '/graphql',
  read(_, body) {
    const { query = '', variables } = JSON.parse(body || '{}');
    return { id: variables?.id, write: /^\s*mutation/m.test(query) };
  },
  answer: (asked, note) => ({ status: 200, body: { data: { [rootField(asked)]: { __typename: 'Note', ...note } } } }),
  refuse: (asked, { code, message = 'Refused.', fields, headers }) => ({
    status: 200,
    headers,
    body: {
      data: { [rootField(asked)]: null },
      errors: [{ message, path: [rootField(asked)], extensions: { code, fieldErrors: fields } }],
    },
  }),
};
