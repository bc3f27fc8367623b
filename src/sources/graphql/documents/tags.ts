import type ts from 'typescript';
import { InputError } from '../../../base/diagnostic.js';
import { mayEmbedGraphql } from '../../../base/scripts.js';

const TAGS = new Set(['gql', 'graphql']);

/**
 * The GraphQL in a script: `gql` and `graphql` tags or calls, and templates marked by a GraphQL comment.
 * Each text is padded, so that its lines and columns are those of the file.
 */
export async function embeddedDocuments(text: string, file: string): Promise<string[]> {
  return (await embeddedTemplates(text, file)).map(({ padding, content }) => padding + content);
}

interface Template {
  padding: string;
  content: string;
}

/** The same, with each text apart from its padding. */
export async function embeddedTemplates(text: string, file: string): Promise<Template[]> {
  if (!mayEmbedGraphql(text)) return [];
  const { default: typescript } = await import('typescript');
  const code = /\.(vue|svelte)$/.test(file) ? scriptsOnly(text) : text;
  const script = typescript.createSourceFile(file, code, typescript.ScriptTarget.Latest, true);

  const isMarked = (template: ts.TemplateLiteral): boolean => {
    const { parent } = template;
    if (typescript.isTaggedTemplateExpression(parent)) return TAGS.has(parent.tag.getText());
    if (typescript.isCallExpression(parent) && TAGS.has(parent.expression.getText())) return true;
    return /^\s*(\/\*\s*graphql\s*\*\/\s*`|`\s*#graphql)/i.test(template.getFullText());
  };

  const contentOf = (template: ts.TemplateLiteral): Template => {
    const { line, character } = script.getLineAndCharacterOfPosition(template.getStart());
    const padding = '\n'.repeat(line) + ' '.repeat(character + 1);
    if (!typescript.isTemplateExpression(template)) return { padding, content: template.text };
    let content = template.head.text;
    for (const { expression, literal } of template.templateSpans) {
      refuseInnerPlaceholder(padding + content, file);
      // Between definitions a placeholder brings in a fragment, which is found by its name instead.
      content += blank(`\${${expression.getFullText()}}`) + literal.text;
    }
    return { padding, content };
  };

  const documents: Template[] = [];
  const search = (node: ts.Node): void => {
    if (typescript.isTemplateLiteral(node) && isMarked(node)) documents.push(contentOf(node));
    else node.forEachChild(search);
  };
  search(script);
  return documents;
}

function refuseInnerPlaceholder(before: string, file: string): void {
  const bare = before.replace(/"""[^]*?"""|"(?:\\.|[^"\\\n])*"|#.*/g, '');
  if (bare.split(/[{(]/).length === bare.split(/[})]/).length) return;
  throw new InputError({
    file,
    line: before.split('\n').length,
    cause: 'A placeholder is inside a GraphQL definition, so its text is not known until the code runs.',
    remedy: 'Use a variable or a fragment.',
  });
}

function blank(text: string): string {
  return text.replace(/[^\n]/g, ' ');
}

function scriptsOnly(component: string): string {
  return component
    .split(/(?<=<script\b[^>]*>)([^]*?)(?=<\/script>)/)
    .map((part, index) => (index % 2 === 1 ? part : blank(part)))
    .join('');
}
