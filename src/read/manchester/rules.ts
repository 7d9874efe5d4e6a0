/** SWRL rules as Protégé writes them: `Person(?x), hasAge(?x, ?n), greaterThan(?n, 17) -> Adult(?x)`. */
import { inputError, type Source } from '../../base/diagnostics.js';
import type { IRI } from '../../base/iri.js';
import { SWRLB } from '../../base/namespaces.js';
import type { Axiom, RuleArgument, RuleAtom } from '../../owl/syntax.js';
import { isLiteralTerm, type Meaning } from './meaning.js';
import type { Phrase, PhraseParser, Property, NameOrLiteral } from './phrases.js';
import { keywordOf, type Token, type Tokens } from './tokens.js';

/** Where the OWL API puts a variable that has only a short name. */
const VARIABLES = 'urn:swrl:var#';
/** The built-ins for comparisons, numbers and strings, which may go without their prefix. */
const SHORT_BUILT_INS = new Set(
  `equal notEqual lessThan lessThanOrEqual greaterThan greaterThanOrEqual add subtract
  multiply divide integerDivide mod pow abs ceiling floor round booleanNot stringConcat substring stringLength upperCase
  lowerCase contains startsWith endsWith matches replace`.split(/\s+/),
);
const EQUALITIES = new Map<string, 'SameIndividualAtom' | 'DifferentIndividualsAtom'>([
  ['sameas', 'SameIndividualAtom'],
  ['differentfrom', 'DifferentIndividualsAtom'],
]);

type Argument = NameOrLiteral | { readonly variable: Token };

interface Atom {
  readonly predicate: Phrase | Property;
  readonly terms: readonly Argument[];
  readonly source: Source;
}

function readArgument(tokens: Tokens, phrases: PhraseParser): Argument {
  if (tokens.take('?')) return { variable: tokens.name('a variable') };
  if (!keywordOf(tokens.peek()).startsWith('?')) return phrases.term();
  const token = tokens.next();
  return { variable: { ...token, text: token.text.slice(1) } };
}

function readAtom(tokens: Tokens, phrases: PhraseParser): Atom {
  const { source } = tokens.peek();
  const predicate = keywordOf(tokens.peek()) === 'inverse' ? phrases.property() : phrases.primary();
  tokens.expect('(');
  const terms = tokens.separated(() => readArgument(tokens, phrases), ',');
  tokens.expect(')');
  return { predicate, terms, source };
}

function argumentOf(m: Meaning, argument: Argument): RuleArgument {
  if ('variable' in argument) return { variable: m.expand(argument.variable) ?? VARIABLES + argument.variable.text };
  return isLiteralTerm(argument) ? m.literal(argument) : m.individual(argument);
}

function builtInOf(m: Meaning, name: Token): IRI | undefined {
  const iri = m.expand(name);
  if (iri !== undefined) return iri.startsWith(SWRLB) ? iri : undefined;
  const isProperty = m.is('ObjectProperty', name) || m.is('DataProperty', name);
  return !isProperty && SHORT_BUILT_INS.has(name.text) ? SWRLB + name.text : undefined;
}

function relationAtom(m: Meaning, property: Property, args: readonly RuleArgument[]): RuleAtom {
  const equality = EQUALITIES.get(keywordOf(property.name));
  if (equality && args.length === 2) return { kind: equality, args };
  const builtIn = builtInOf(m, property.name) ?? (args.length > 2 ? m.iri('DataProperty', property.name) : undefined);
  if (builtIn !== undefined) return { kind: 'BuiltInAtom', builtIn, args };
  return m.isDataProperty(property, () => typeof args[1] !== 'string' && 'text' in args[1])
    ? { kind: 'DataPropertyAtom', property: m.dataProperty(property), args }
    : { kind: 'ObjectPropertyAtom', role: m.role(property), args };
}

function atomOf(m: Meaning, { predicate, terms, source }: Atom): RuleAtom {
  const args = terms.map((term) => argumentOf(m, term));
  const isPhrase = 'type' in predicate;
  if (args.length > 1 && !isPhrase) return relationAtom(m, predicate, args);
  if (args.length > 1 && isPhrase && predicate.type === 'name') {
    return relationAtom(m, { name: predicate.name, inverse: false }, args);
  }
  if (args.length > 1 || !isPhrase) {
    throw inputError(source, 'an atom has the wrong number of arguments', 'give a class one, and a property two');
  }
  return m.isRange(predicate)
    ? { kind: 'DataRangeAtom', range: m.range(predicate), args }
    : { kind: 'ClassAtom', concept: m.concept(predicate), args };
}

export function readRule(tokens: Tokens, phrases: PhraseParser): (meaning: Meaning) => Axiom {
  const atoms = (): Atom[] => tokens.separated(() => readAtom(tokens, phrases), ',');
  const body = keywordOf(tokens.peek()) === '->' ? [] : atoms();
  tokens.expect('->');
  const head = tokens.isAtHeadingOrEnd() ? [] : atoms();
  return (m) => ({
    kind: 'DLSafeRule',
    body: body.map((atom) => atomOf(m, atom)),
    head: head.map((atom) => atomOf(m, atom)),
  });
}
