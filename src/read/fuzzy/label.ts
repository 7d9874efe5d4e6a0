/** The XML inside a fuzzyLabel, read as leniently as its meaning allows. */
import { SaxesParser } from 'saxes';
import { lastOf } from '../../base/collections.js';
import { type CrispifyError, type Diagnostic, inputError, type Source, warning } from '../../base/diagnostics.js';
import { Rational } from '../../logic/rational.js';
import type { Place } from './operators.js';

/** The fuzzyType that goes with each child of `fuzzyOwl2`. */
const FUZZY_TYPES = new Map(
  Object.entries({
    fuzzylogic: 'ontology',
    degree: 'axiom',
    modifier: 'modifier',
    datatype: 'datatype',
    concept: 'concept',
    role: 'role',
  }),
);
/** Twice what any valid label needs. */
const MOST_LEVELS = 10;
const EXAMPLE = '<fuzzyOwl2 fuzzyType="axiom"><Degree value="0.8"/></fuzzyOwl2>';

/** An element of a label. Tags and attribute names are in lower case, and empty attributes are left out. */
export class Label implements Place {
  readonly children: Label[] = [];
  text = '';

  /** `owner` is what messages call the thing that bears the label. */
  constructor(
    readonly tag: string,
    private readonly attributes: ReadonlyMap<string, string>,
    readonly owner: string,
    readonly source: Source,
  ) {}

  /** The type attribute, in lower case and without hyphens or blanks. */
  get type(): string {
    return this.attribute('type')
      .toLowerCase()
      .replace(/[-_\s]/g, '');
  }

  error(cause: string, remedy: string): CrispifyError {
    return inputError(this.source, `the fuzzyLabel of ${this.owner} ${cause}`, remedy);
  }

  warning(cause: string, remedy: string): Diagnostic {
    return warning(this.source, `the fuzzyLabel of ${this.owner} ${cause}`, remedy);
  }

  unknownType(known: readonly string[]): CrispifyError {
    return this.error(`has the unknown ${this.tag} type "${this.attribute('type')}"`, `use one of ${known.join(', ')}`);
  }

  optional(name: string): string | undefined {
    return this.attributes.get(name);
  }

  attribute(name: string): string {
    const value = this.optional(name);
    if (value === undefined) {
      throw this.error(`has no value for ${name}`, `give ${name}="…" in its ${this.tag} element`);
    }
    return value;
  }

  /** The number in an attribute, or else in the element's text. */
  number(name?: string): Rational {
    const written = name === undefined ? this.text.trim() : this.attribute(name);
    const value = Rational.parse(written);
    if (!value) {
      throw this.error(`has "${written}" for ${name ?? this.tag}, which is no number`, 'write it as 0.8 or 4/5');
    }
    return value;
  }

  /** The `item` elements of its one `list` element. */
  items(list: string, item: string): Label[] {
    const lists = this.children.filter(({ tag }) => tag === list);
    if (lists.length !== 1) {
      throw this.error(`has ${lists.length} ${list} elements`, `give one, with a ${item} element for each`);
    }
    return lists[0].allow([], [item]).children.map((child) => child.allow([]));
  }

  /** The same for two labels that say the same in the same words. */
  get wording(): string {
    return JSON.stringify([
      this.tag,
      [...this.attributes].sort(),
      this.text.trim(),
      this.children.map((child) => child.wording),
    ]);
  }

  /** Refuses whatever else the element holds, as to skip it might change the meaning. */
  allow(attributes: readonly string[], children: readonly string[] = []): this {
    const what = this.optional('type') ?? this.tag;
    const attribute = [...this.attributes.keys()].find((name) => !attributes.includes(name));
    if (attribute) {
      throw this.error(`gives ${attribute}, which ${what} does not take`, 'remove it, or correct the type');
    }
    const child = this.children.find(({ tag }) => !children.includes(tag));
    if (child) {
      throw this.error(`has a ${child.tag} element, which ${what} does not take`, 'remove it, or correct the type');
    }
    return this;
  }
}

function plainName(name: string): string {
  return name.slice(name.indexOf(':') + 1).toLowerCase();
}

function parseXml(xml: string, document: Label): void {
  const parser = new SaxesParser();
  const open = [document];
  const addText = (text: string): void => void (lastOf(open).text += text);
  parser.on('error', ({ message }) => {
    throw document.error(`is not well-formed XML: ${message.replace(/^\d+:\d+: |\.$/g, '')}`, `write it as ${EXAMPLE}`);
  });
  parser.on('opentag', ({ name, attributes }) => {
    const stated = Object.entries(attributes)
      .filter(([key, value]) => !/^xml(ns|:)/.test(key) && value.trim() !== '')
      .map(([key, value]) => [plainName(key), value.trim()] as const);
    const element = new Label(plainName(name), new Map(stated), document.owner, document.source);
    lastOf(open).children.push(element);
    if (open.push(element) > MOST_LEVELS) {
      throw document.error('nests its elements too deeply', `write it as ${EXAMPLE}`);
    }
  });
  parser.on('closetag', () => void open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.write(xml).close();
}

/** The one child of a label's `fuzzyOwl2` element. */
export function parseLabel(text: string, owner: string, source: Source): Label {
  const document = new Label('', new Map(), owner, source);
  // The Protégé plug-in writes IRIs with raw angle brackets, which XML forbids.
  parseXml(text.replace(/(=\s*["']|<name>\s*)<([^\s<>"]+)>(?=["']|\s*<\/name>)/gi, '$1&lt;$2&gt;'), document);
  const [root] = document.children;
  if (root.tag !== 'fuzzyowl2' || root.children.length !== 1) {
    throw document.error('is not a fuzzyOwl2 element with one child', `write it as ${EXAMPLE}`);
  }
  const [label] = root.children;
  const [expected, stated] = [FUZZY_TYPES.get(label.tag), root.optional('fuzzytype')];
  if (!expected) {
    throw label.error(
      `has the unknown element ${label.tag}`,
      'use FuzzyLogic, Degree, Modifier, Datatype, Concept or Role',
    );
  }
  if (stated !== undefined && stated.toLowerCase() !== expected) {
    throw label.error(`has fuzzyType="${stated}", but holds a ${label.tag} element`, `write fuzzyType="${expected}"`);
  }
  return label;
}
