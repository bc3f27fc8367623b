import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { TemplateFunction } from 'ejs';
import { InputError, type Warn } from '../base/diagnostic.js';
import { messageOf } from '../base/error-message.js';
import type { Inputs } from '../base/inputs.js';
import { compareText } from '../base/order.js';
import { packageRoot } from '../base/package-root.js';
import { didYouMean } from '../base/suggest.js';
import type { Config } from '../config/config.js';
import { GENERATED_NOTICE, type Module } from './code/module.js';
import { isGenerated } from './paths.js';

/** `name` is a template's path without `.ejs`, such as `repository.ts`. */
export type Render = (name: string, data: object) => string;

const FOLDER = join(packageRoot, 'templates');
const EXTENSION = '.ejs';

export function templateNames(): string[] {
  return readdirSync(FOLDER, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith(EXTENSION))
    .map((file) => file.slice(0, -EXTENSION.length).replaceAll('\\', '/'))
    .sort(compareText);
}

export function builtInTemplate(name: string): string {
  return readFileSync(join(FOLDER, name + EXTENSION), 'utf8').replaceAll('\r\n', '\n');
}

export function overridePath(folder: string, name: string): string {
  return posix.join(folder, name + EXTENSION);
}

/** The one way to render a template, so that each can be overridden and each override is an input of the check. */
export async function loadTemplates(config: Config, inputs: Inputs, warn: Warn): Promise<Render> {
  const { default: ejs } = await import('ejs');
  const overrides = readOverrides(config, inputs, warn);
  const compiled = new Map<string, TemplateFunction>();

  const render: Render = (name, data) => {
    const override = overrides.get(name);
    try {
      // Values are already escaped for code or Markdown, so `<%=` must not escape them again for HTML.
      const template =
        compiled.get(name) ??
        ejs.compile(override?.text ?? builtInTemplate(name), { escape: (value) => `${value ?? ''}` });
      compiled.set(name, template);
      // EJS's own `include` would read the disk behind the back of the check.
      const include = (partial: string, more: object = {}): string => {
        const partialName = posix.normalize(partial).replace(/\.ejs$/, '');
        if (!overrides.has(partialName)) throw new Error(`"${partial}" is not in the templates folder`);
        return render(partialName, { ...data, ...more });
      };
      return template({ ...data, include });
    } catch (error) {
      throw override && !(error instanceof InputError) ? brokenOverride(override.file, error, data) : error;
    }
  };
  return render;
}

/** Renders a whole TypeScript file. Work out `data` first: the template places the imports that this registers. */
export function renderModule(render: Render, name: string, module: Module, data: object): string {
  const text = render(name, { ...data, imports: module.importStatements().join('\n') });
  return isGenerated(module.path) ? `// ${GENERATED_NOTICE}\n${text}` : text;
}

function readOverrides(config: Config, inputs: Inputs, warn: Warn): Map<string, { file: string; text: string }> {
  const { templates: folder } = config;
  if (folder === undefined) return new Map();
  const place = config.placeOf('templates');
  const files = inputs.glob([overridePath(folder, '**/*')]);
  if (files.length === 0) {
    const remedy = 'Copy one there with "nx g nx-data-layer:template", or remove "templates".';
    throw new InputError({ ...place, cause: `There is no ${EXTENSION} template in ${folder}.`, remedy });
  }

  const known = templateNames();
  return new Map(
    files.map((file) => {
      const name = posix.relative(`/${folder}`, `/${file}`).slice(0, -EXTENSION.length);
      if (!known.includes(name) && !posix.basename(name).startsWith('_')) {
        const closest = didYouMean(
          name + EXTENSION,
          known.map((each) => each + EXTENSION),
        );
        const remedy = closest ?? `The templates are ${known.join(', ')}. The name of a partial begins with "_".`;
        warn({ file, kind: 'unknown-template', cause: 'This file overrides no template.', remedy });
      }
      return [name, { file, text: inputs.text(file, place) }];
    }),
  );
}

/** EJS puts the line first in its message, then an excerpt and a blank line, then the cause. */
function brokenOverride(file: string, error: unknown, data: object): InputError {
  const message = messageOf(error);
  const [, line, afterExcerpt = message] = /^ejs:(\d+)\n.*?\n\n(.*)$/s.exec(message) ?? [];
  const reason = afterExcerpt.replace(/( while compiling ejs)?\.?(\n.*)?$/s, '');
  return new InputError({
    file,
    line: line === undefined ? undefined : Number(line),
    cause: `The template fails: ${reason}.`,
    remedy: `Fix it, or delete it to use the built-in one. It is given: ${Object.keys(data).sort(compareText).join(', ')}.`,
  });
}
