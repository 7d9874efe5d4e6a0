/** SWRL rules as Protégé writes them: `Person(?x), hasAge(?x, ?n), greaterThan(?n, 17) -> Adult(?x)`. */
import { inputError } from '../../model/diagnostics.js';
import type { Axiom, IRI, RuleArgument, RuleAtom } from '../../model/owl.js';
import { isLiteralTerm, type Meaning } from './meaning.js';
import type { Phrase, PhraseParser, Property, Term } from './phrases.js';
import { keywordOf, type Token, type Tokens } from './tokens.js';

const SWRL_BUILT_INS = 'http://www.w3.org/2003/11/swrlb#';
/** Where the OWL API puts a variable that has only a short name. */
const VARIABLES = 'urn:swrl:var#';
const EQUALITIES = new Map([['sameas', 'SameIndividualAtom'], ['differentfrom', 'DifferentIndividualsAtom']] as const);

type Argument = Term | { readonly variable: Token };

interface Atom {
  readonly predicate: Phrase | Property;
  readonly args: readonly Argument[];
}

function readArgument(tokens: Tokens, phrases: PhraseParser): Argument {
  if (tokens.take('?')) return { variable: tokens.name('a variable') };
  if (!keywordOf(tokens.peek()).startsWith('?')) return phrases.term();
  const token = tokens.next();
  return { variable: { ...token, text: token.text.slice(1) } };
}

function readAtom(tokens: Tokens, phrases: PhraseParser): Atom {
  const predicate = keywordOf(tokens.peek()) === 'inverse' ? phrases.property() : phrases.primary();
  tokens.expect('(');
  const args = tokens.separated(() => readArgument(tokens, phrases), ',');
  tokens.expect(')');
  return { predicate, args };
}

function argumentOf(m: Meaning, argument: Argument): RuleArgument {
  if ('variable' in argument) return { variable: m.expand(argument.variable) ?? VARIABLES + argument.variable.text };
  return isLiteralTerm(argument) ? m.literal(argument) : m.individual(argument);
}

/** A bare name that is nothing else can only be one of SWRL's own. */
function builtInOf(m: Meaning, name: Token): IRI | undefined {
  const iri = m.expand(name);
  if (iri !== undefined) return iri.startsWith(SWRL_BUILT_INS) ? iri : undefined;
  const isKnown = (['Class', 'Datatype', 'ObjectProperty', 'DataProperty'] as const).some((kind) => m.is(kind, name));
  return isKnown ? undefined : SWRL_BUILT_INS + name.text;
}

function atomOf(m: Meaning, atom: Atom): RuleAtom {
  const { predicate } = atom;
  const args = atom.args.map((argument) => argumentOf(m, argument));
  if ('type' in predicate && args.length === 1) {
    return m.isRange(predicate) ? { kind: 'DataRangeAtom', range: m.range(predicate), args } : { kind: 'ClassAtom', concept: m.concept(predicate), args };
  }
  const property = !('type' in predicate) ? predicate : predicate.type === 'name' ? { name: predicate.name, inverse: false } : undefined;
  if (!property || args.length === 1) {
    throw inputError('type' in predicate ? predicate.source : predicate.name.source, `an atom has ${args.length} arguments`, 'give a class one, and a property two');
  }
  const equality = EQUALITIES.get(keywordOf(property.name) as 'sameas');
  if (equality && args.length === 2) return { kind: equality, args };
  const builtIn = builtInOf(m, property.name) ?? (args.length > 2 ? m.iri('DataProperty', property.name) : undefined);
  if (builtIn !== undefined) return { kind: 'BuiltInAtom', builtIn, args };
  return m.isDataProperty(property, () => typeof args[1] !== 'string' && 'text' in args[1])
    ? { kind: 'DataPropertyAtom', property: m.dataProperty(property), args }
    : { kind: 'ObjectPropertyAtom', role: m.role(property), args };
}

export function readRule(tokens: Tokens, phrases: PhraseParser): (meaning: Meaning) => Axiom {
  const atoms = (): Atom[] => tokens.separated(() => readAtom(tokens, phrases), ',');
  const body = keywordOf(tokens.peek()) === '->' ? [] : atoms();
  tokens.expect('->');
  const head = ['heading', 'end'].includes(tokens.peek().type) ? [] : atoms();
  return (m) => ({ kind: 'DLSafeRule', body: body.map((atom) => atomOf(m, atom)), head: head.map((atom) => atomOf(m, atom)) });
}
