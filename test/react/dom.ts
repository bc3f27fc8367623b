import type { ReactElement } from 'react';

/** Gives React a document. Call it before anything loads TanStack, which looks for a window only once. */
export async function installDom(): Promise<void> {
  const { Window } = await import('happy-dom');
  const window = new Window({ url: 'http://127.0.0.1/' });
  Object.assign(globalThis, { window, document: window.document });
}

const mounted: { unmount(): void }[] = [];

export function unmountAll(): void {
  for (const root of mounted.splice(0)) root.unmount();
}

export function render(element: ReactElement) {
  const { createRoot } = jest.requireActual<typeof import('react-dom/client')>('react-dom/client');
  const container = document.createElement('div');
  // Errors that a boundary catches are what some tests are about.
  const root = createRoot(container, { onCaughtError: () => {} });
  mounted.push(root);
  root.render(element);
  return {
    text: () => container.textContent,
    shows: (text: string) => eventually(() => expect(container.textContent).toBe(text)),
    rerender: (next: ReactElement) => root.render(next),
  };
}

export async function eventually(check: () => void): Promise<void> {
  const deadline = Date.now() + 20_000;
  for (;;) {
    try {
      return check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 5));
    }
  }
}
