import type { SaxesTagNS } from 'saxes';

const ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#x9;',
  '\n': '&#xA;',
  '\r': '&#xD;',
};

/** The content of `rdf:parseType="Literal"` in canonical XML: each element declares the namespaces that it needs. */
export class XmlLiteral {
  text = '';
  /** For each open element, the namespaces that it declared. */
  private readonly scopes: Map<string, string>[] = [];

  get depth(): number {
    return this.scopes.length;
  }

  open(tag: SaxesTagNS): void {
    const attributes = Object.values(tag.attributes).filter(
      ({ name, prefix }) => name !== 'xmlns' && prefix !== 'xmlns',
    );
    const needed = [tag, ...attributes.filter(({ prefix }) => prefix !== '' && prefix !== 'xml')];
    const fresh = new Map(
      needed.filter(({ prefix, uri }) => this.namespaceOf(prefix) !== uri).map(({ prefix, uri }) => [prefix, uri]),
    );
    this.scopes.push(fresh);
    const pairs = [
      ...[...fresh.keys()].sort().map((prefix) => [prefix === '' ? 'xmlns' : `xmlns:${prefix}`, fresh.get(prefix)!]),
      ...attributes
        .sort((a, b) => (`${a.uri} ${a.local}` < `${b.uri} ${b.local}` ? -1 : 1))
        .map(({ name, value }) => [name, value]),
    ];
    const written = pairs.map(
      ([name, value]) => ` ${name}="${value.replace(/[&<"\t\n\r]/g, (sign) => ESCAPES[sign])}"`,
    );
    this.text += `<${tag.name}${written.join('')}>`;
  }

  characters(text: string): void {
    this.text += text.replace(/[&<>\r]/g, (sign) => ESCAPES[sign]);
  }

  close(tag: SaxesTagNS): void {
    this.scopes.pop();
    this.text += `</${tag.name}>`;
  }

  private namespaceOf(prefix: string): string {
    return this.scopes.findLast((scope) => scope.has(prefix))?.get(prefix) ?? '';
  }
}
