// String formats as their RFCs define them. Zod's own are narrower or wider: its UUID, for one, demands a known version.

const MINUTES_PER_DAY = 1440;

export function isDate(text: string): boolean {
  const match = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text);
  if (!match) return false;
  const [year = 0, month = 0, day = 0] = match.slice(1).map(Number);
  const isLeapYear = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = [31, isLeapYear ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1] ?? 0;
  return day >= 1 && day <= days;
}

export function isTime(text: string): boolean {
  const match = /^([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.\d+)?(?:z|([+-])([01]\d|2[0-3]):([0-5]\d))$/i.exec(text);
  if (!match) return false;
  const [, hour, minute, second, sign, offsetHour = 0, offsetMinute = 0] = match;
  if (second !== '60') return true;
  // A leap second falls in the last minute of a UTC day.
  const offset = (Number(offsetHour) * 60 + Number(offsetMinute)) * (sign === '-' ? -1 : 1);
  const minuteInUtc = (Number(hour) * 60 + Number(minute) - offset + MINUTES_PER_DAY) % MINUTES_PER_DAY;
  return minuteInUtc === MINUTES_PER_DAY - 1;
}

/** RFC 3339, which lets a space stand for the `T`. */
export function isDateTime(text: string): boolean {
  return /^.{10}[t ]/i.test(text) && isDate(text.slice(0, 10)) && isTime(text.slice(11));
}

export function isDuration(text: string): boolean {
  return /^P(?!$)(?:\d+W|(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?=\d)(?:\d+H)?(?:\d+M)?(?:\d+S)?)?)$/.test(text);
}

export function isUuid(text: string): boolean {
  return /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text);
}

export function isIpv4(text: string): boolean {
  const parts = text.split('.');
  return parts.length === 4 && parts.every((part) => /^(?:0|[1-9]\d{0,2})$/.test(part) && Number(part) < 256);
}

export function isIpv6(text: string): boolean {
  const last = text.slice(text.lastIndexOf(':') + 1);
  const halves = (isIpv4(last) ? `${text.slice(0, -last.length)}0:0` : text).split('::');
  const groups = halves.flatMap((half) => (half === '' ? [] : half.split(':')));
  const isWhole = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return isWhole && groups.every((group) => /^[\da-f]{1,4}$/i.test(group));
}

export function isHostname(text: string): boolean {
  const name = text.replace(/\.$/, '');
  return name.length <= 253 && name.split('.').every((label) => /^(?!-)[a-z\d-]{0,62}[a-z\d]$/i.test(label));
}

export function isEmail(text: string): boolean {
  const at = text.lastIndexOf('@');
  const mailbox = /^(?:[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*|"(?:[ !#-[\]-~]|\\[ -~])*")$/;
  if (at < 1 || !mailbox.test(text.slice(0, at))) return false;
  const domain = text.slice(at + 1);
  const [, ipv6, address] = /^\[(IPv6:)?(.*)\]$/i.exec(domain) ?? [];
  if (address === undefined) return !domain.endsWith('.') && isHostname(domain);
  return ipv6 ? isIpv6(address) : isIpv4(address);
}

function isAuthority(text: string): boolean {
  const match = /^(?:[^@[\]]*@)?(?:\[([^\]]*)\]|[^@:[\]]*)(?::\d*)?$/.exec(text);
  const address = match?.[1];
  return match !== null && (address === undefined || isIpv6(address) || /^v[\da-f]+\..+$/i.test(address));
}

export function isUriReference(text: string): boolean {
  if (/[^\w.~:/?#[\]@!$&'()*+,;=%-]|%(?![\da-f]{2})/i.test(text)) return false;
  const [, scheme, authority, rest = ''] = /^(?:([^:/?#]*):)?(?:\/\/([^/?#]*))?(.*)$/.exec(text) ?? [];
  if (scheme !== undefined && !/^[a-z][a-z\d+.-]*$/i.test(scheme)) return false;
  return (authority === undefined || isAuthority(authority)) && !/[[\]]|#.*#/.test(rest);
}

export function isUri(text: string): boolean {
  return /^[^:/?#]+:/.test(text) && isUriReference(text);
}

/** An IRI is a URI that may hold other scripts where a URI has percent escapes. */
function asUri(iri: string): string {
  return iri.replace(/[\u00a0-\uffff]/g, '%80');
}

export function isIri(text: string): boolean {
  return isUri(asUri(text));
}

export function isIriReference(text: string): boolean {
  return isUriReference(asUri(text));
}

export function isUriTemplate(text: string): boolean {
  const variable = /^(?:\w|%[\da-f]{2})(?:\.?(?:\w|%[\da-f]{2}))*(?::[1-9]\d{0,3}|\*)?$/i;
  const literals = text.replace(/\{[+#./;?&=,!@|]?([^{}]*)\}/g, (expression, list: string) =>
    list.split(',').every((name) => variable.test(name)) ? '' : expression,
  );
  return !/[^!-~\u00a0-\uffff]|["<>\\^`{|}]|%(?![\da-f]{2})/i.test(literals);
}

export function isJsonPointer(text: string): boolean {
  return /^(?:\/|$)/.test(text) && !/~(?![01])/.test(text);
}

export function isRelativeJsonPointer(text: string): boolean {
  const rest = text.replace(/^(?:0|[1-9]\d*)/, '');
  return rest !== text && (rest === '#' || isJsonPointer(rest));
}

export function isRegex(text: string): boolean {
  try {
    new RegExp(text, 'u');
    return true;
  } catch {
    return false;
  }
}

/** Line breaks are allowed, as in MIME. */
export function isBase64(text: string): boolean {
  const joined = text.replace(/\r?\n/g, '');
  return joined.length % 4 === 0 && /^[a-z\d+/]*={0,2}$/i.test(joined);
}
