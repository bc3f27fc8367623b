/** What a method or the name of a header must be. */
export const HTTP_TOKEN = /^[!#$%&'*+.^`|~\w-]+$/;

export function isUrl(text: string): boolean {
  return /^https?:\/\//i.test(text);
}
