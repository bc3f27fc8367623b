import { type Client, createClient } from 'graphql-ws';
import type { SubscriptionSettings } from '../options.js';

/** The close code of RFC 6455. */
const NORMAL_CLOSURE = 1000;

/** Why a connection ended. */
export interface Closure {
  readonly code?: number | undefined;
  readonly reason?: string | undefined;
}

/** One WebSocket, never reopened: whether and when to try again is for the retry policy to say. */
export class Socket {
  readonly client: Client;
  /** Settles when the server has accepted the connection. */
  readonly ready: Promise<void>;
  /** Each is told when the connection ends. It is closed when the last has left. */
  private readonly users = new Set<(closure: Closure) => void>();
  private opened: { close(code: number): void } | undefined;
  private pongTimer: ReturnType<typeof setTimeout> | undefined;
  private ended = false;

  constructor(
    url: string,
    connectionParams: Record<string, unknown>,
    { keepAliveMs = 30_000, webSocket }: SubscriptionSettings,
    private readonly onEnd: () => void,
  ) {
    const client = createClient({
      url,
      connectionParams,
      webSocketImpl: webSocket,
      retryAttempts: 0,
      // Closed at once, a mocked socket tells of it before the last subscription's end, and seems to be lost.
      lazyCloseTimeout: 1,
      keepAlive: keepAliveMs,
    });
    this.client = client;
    this.ready = new Promise((resolve) => client.on('connected', () => resolve()));
    client.on('opened', (socket) => {
      this.opened = socket as Socket['opened'];
      if (this.ended) this.opened?.close(NORMAL_CLOSURE);
    });
    client.on('closed', (event) => this.end(event as Closure));
    client.on('error', () => this.end({}));
    client.on('ping', (received) => {
      if (!received) this.pongTimer = setTimeout(() => client.terminate(), keepAliveMs);
    });
    client.on('pong', (received) => received && clearTimeout(this.pongTimer));
  }

  /** The function it returns leaves. */
  join(onClose: (closure: Closure) => void): () => void {
    this.users.add(onClose);
    return () => {
      this.users.delete(onClose);
      if (this.users.size === 0) this.end({ code: NORMAL_CLOSURE });
    };
  }

  private end(closure: Closure): void {
    if (this.ended) return;
    this.ended = true;
    clearTimeout(this.pongTimer);
    this.onEnd();
    this.users.forEach((onClose) => onClose(closure));
    this.opened?.close(NORMAL_CLOSURE);
    // It rejects where the connection never came about, which the users have been told.
    Promise.resolve(this.client.dispose()).catch(() => undefined);
  }
}
