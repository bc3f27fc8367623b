/** An entry of `rename` whose key is a regular expression between slashes. */
export interface RenameRule {
  key: string;
  pattern: RegExp;
  /** As `String.replace` takes it, with `$1`. */
  replacement: string;
}

const RULE_KEY = /^\/(.+)\/([giu]*)$/s;

export function isRuleKey(key: string): boolean {
  return RULE_KEY.test(key);
}

/** Throws a `SyntaxError` where the key is no valid regular expression. */
export function parseRule(key: string, replacement: string): RenameRule {
  const [, source = '', flags] = RULE_KEY.exec(key) ?? [];
  return { key, pattern: new RegExp(source, flags), replacement };
}
