// Vue, Svelte and Astro keep code and markup in one file. Each half is blanked out of the other, which keeps its lines.
/** The content of a `<script>`, or Astro's front matter. */
const SCRIPTS = /(?<=<script\b(?:"[^"]*"|'[^']*'|[^>"'])*>)[^]*?(?=<\/script>)|(?<=^\s*---)[^]*?(?=\n---)/g;

export function isComponentFile(path: string): boolean {
  return /\.(vue|svelte|astro)$/.test(path);
}

export function scriptsOf(text: string): string {
  let scripts = '';
  for (const { 0: code, index } of text.matchAll(SCRIPTS)) scripts += blank(text.slice(scripts.length, index)) + code;
  return scripts;
}

export function markupOf(text: string): string {
  return text.replace(SCRIPTS, blank);
}

export function blank(text: string): string {
  return text.replace(/[^\r\n]/g, ' ');
}
