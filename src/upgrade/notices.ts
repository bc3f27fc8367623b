import type { Config } from '../config/config.js';
import type { Model, Source } from '../model/model.js';

const MOST_NAMES = 20;

/** What an upgrade changes that belongs to no single method. */
export function noticesOf(config: Config, before: Model, after: Model): string[] {
  return before.sources.flatMap((old) => {
    const now = after.sources.find(({ name }) => name === old.name) ?? old;
    const isPulled = config.sources.some(({ name, pull }) => name === old.name && pull);
    return [lostExports(old, now), browserAddress(old), isPulled ? sortedSnapshot(old) : undefined].flatMap(
      (each) => each ?? [],
    );
  });
}

function lostExports(old: Source, now: Source): string | undefined {
  const lost = [...old.definitions.keys()].filter((name) => !now.definitions.has(name)).sort();
  if (lost.length === 0) return undefined;
  const rest = lost.length > MOST_NAMES ? ` and ${lost.length - MOST_NAMES} more` : '';
  return `No method of "${old.name}" uses these types any longer, so they go: ${lost.slice(0, MOST_NAMES).join(', ')}${rest}.`;
}

function browserAddress(old: Source): string | undefined {
  if (old.protocol !== 'http' || !old.server?.onlyOutsideBrowser) return undefined;
  return `Without a baseUrl, a page now calls "${old.name}" at ${old.server.url}. To keep calling its own origin, set a relative baseUrl.`;
}

function sortedSnapshot({ protocol, name }: Source): string | undefined {
  if (protocol !== 'http') return undefined;
  return `The snapshot of "${name}" has its properties sorted. Pull it again to get them in the spec's order.`;
}
