/** HTML in which text stays text: whatever a template is given is escaped, unless a template made it. */
import { printable } from '../write/delimited.js';

export class Markup {
  constructor(readonly source: string) {}
}

type Content = Markup | string | number | false | undefined | readonly Content[];

function render(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (typeof content === 'object') return content.map(render).join('');
  if (content === false || content === undefined) return '';
  return printable(String(content).replace(/\r\n?/g, '\n')).replace(
    /[&<>"']/g,
    (special) => `&#${special.charCodeAt(0)};`,
  );
}

export function html(literal: TemplateStringsArray, ...contents: readonly Content[]): Markup {
  return new Markup(literal.map((piece, index) => piece + render(contents[index])).join(''));
}
