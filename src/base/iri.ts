export type IRI = string;

/** The usual schemes that no `//` follows. In a table, any other word before a colon is a prefix. */
export const OPAQUE_SCHEMES = 'urn|mailto|file|tag';
export const START_OF_FULL_IRI = `([a-z][a-z0-9+.-]*://|(${OPAQUE_SCHEMES}):)`;

const SCHEME = /^[a-z][a-z\d+.-]*:/i;
const PARTS = /^([a-z][a-z\d+.-]*:)?(\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?$/is;
const FORBIDDEN = /[\0- <>"{}|^`\\]/;
const EACH_FORBIDDEN = new RegExp(FORBIDDEN, 'g');

export function isAbsoluteIri(text: string): boolean {
  return SCHEME.test(text);
}

/** Percent-encodes the characters that no IRI may hold, so that a name is the same in every syntax. */
export function encodeIri(text: string): IRI {
  return FORBIDDEN.test(text) ? text.replace(EACH_FORBIDDEN, encodeURIComponent) : text;
}

function withoutDotSegments(path: string): string {
  const segments = path.split('/');
  const kept: string[] = [];
  segments.forEach((segment, index) => {
    if (segment === '..' && (kept.length > 1 || kept[0] !== '')) kept.pop();
    if (segment !== '.' && segment !== '..') kept.push(segment);
    else if (index === segments.length - 1) kept.push('');
  });
  return kept.join('/');
}

/** As in RFC 3986. `URL` will not do: it changes letter case and encodes accents, which makes another name. */
export function resolveIri(reference: string, base: IRI): IRI {
  if (isAbsoluteIri(reference)) return reference;
  if (reference.startsWith('#') && !base.includes('#')) return base + reference;
  const [, scheme = '', baseHost = '', basePath, baseQuery = ''] = PARTS.exec(base)!;
  const [, , host, path, query, fragment = ''] = PARTS.exec(reference)!;
  if (host === undefined && path === '') return scheme + baseHost + basePath + (query ?? baseQuery) + fragment;
  const folder = baseHost !== '' && basePath === '' ? '/' : basePath.slice(0, basePath.lastIndexOf('/') + 1);
  const fullPath = host !== undefined || path.startsWith('/') ? path : folder + path;
  return scheme + (host ?? baseHost) + withoutDotSegments(fullPath) + (query ?? '') + fragment;
}
