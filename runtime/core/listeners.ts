/** Gives a message to each listener. What one of them throws reaches neither the others nor the caller. */
export function notify<Message>(listeners: Iterable<((message: Message) => void) | undefined>, message: Message): void {
  for (const listener of [...listeners]) {
    try {
      listener?.(message);
    } catch {
      // A listener's fault must not change the outcome of a call.
    }
  }
}
