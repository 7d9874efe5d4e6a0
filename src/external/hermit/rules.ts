/** Keys and rules in the forms that HermiT applies rightly, and the rules that it cannot apply. */
import type { IRI } from '../../base/iri.js';
import { BOTTOM_OBJECT_PROPERTY, TOP_OBJECT_PROPERTY } from '../../base/namespaces.js';
import { factAxiom, named, NOTHING, oneOf, some, subClassOf, THING } from '../../owl/factory.js';
import { individualsDeclaredIn, SignatureBuilder } from '../../owl/signature.js';
import {
  type Axiom,
  isKeyOrRule,
  type Role,
  type RuleArgument,
  type RuleAtom,
  ruleVariablesIn,
} from '../../owl/syntax.js';
import type { Doubt, Ontology } from '../driver.js';
import { helperName } from '../prepare/codebook.js';
import { withDeclarations } from '../prepare/prepare.js';

type Rule = Axiom & { readonly kind: 'DLSafeRule' };

const helperRole = (purpose: string): Role => ({ iri: helperName(purpose, 0), inverse: false });
/** It gives the top and bottom property no meaning in a key or a rule, and joins the equalities of a body wrongly. */
const [TO_ALL, TO_NONE, TO_ITSELF] = ['all', 'none', 'itself'].map(helperRole);
const ANYTHING = named(helperName('anything', 0));
const ANYONE = { variable: helperName('anyone', 0) };

function valuesOf(atom: RuleAtom): readonly RuleArgument[] {
  if (atom.kind === 'DataPropertyAtom') return atom.args.slice(1);
  return atom.kind === 'DataRangeAtom' ? atom.args : [];
}

function individualsOf(atom: RuleAtom): readonly RuleArgument[] {
  return atom.args.slice(0, atom.args.length - valuesOf(atom).length);
}

function flawOf({ body, head }: Rule): string | undefined {
  const atoms = [...body, ...head];
  if (atoms.some(({ kind }) => kind === 'BuiltInAtom')) return 'a rule with built-in atoms';
  const given = ruleVariablesIn(body.filter(({ kind }) => kind === 'DataPropertyAtom').flatMap(valuesOf));
  if (ruleVariablesIn(atoms.flatMap(valuesOf)).every((variable) => given.includes(variable))) return undefined;
  return 'a rule with a value that no property in its body gives';
}

export function doubtAboutRules(ontology: Ontology): Doubt | undefined {
  for (const axiom of ontology) {
    const construct = axiom.kind === 'DLSafeRule' && flawOf(axiom);
    if (construct) return { construct, axiom };
  }
  return undefined;
}

/** It skips a rule without a head, and stops at a variable that no class or property in the body binds. */
function plainRule(rule: Rule): Axiom {
  if (rule.body.length + rule.head.length === 0) return subClassOf(THING, NOTHING);
  const body = rule.body.map((atom): RuleAtom =>
    atom.kind === 'SameIndividualAtom' ? { kind: 'ObjectPropertyAtom', role: TO_ITSELF, args: atom.args } : atom,
  );
  const [subject = ANYONE] = body.flatMap(individualsOf);
  const head: readonly RuleAtom[] =
    rule.head.length > 0 ? rule.head : [{ kind: 'ClassAtom', concept: NOTHING, args: [subject] }];
  const bound = ruleVariablesIn(body.filter(({ kind }) => kind !== 'DifferentIndividualsAtom').flatMap(individualsOf));
  const free = new Set(
    ruleVariablesIn([...body, ...head].flatMap(individualsOf)).filter((name) => !bound.includes(name)),
  );
  const guards = Array.from(free, (variable): RuleAtom => ({
    kind: 'ClassAtom',
    concept: ANYTHING,
    args: [{ variable }],
  }));
  return { ...rule, body: [...body, ...guards], head };
}

/** It takes the complex class of a key for one that is asserted. So the key gets a name that includes the class. */
function plainKey(key: Axiom & { kind: 'HasKey' }, number: number): Axiom[] {
  if (key.concept.kind === 'Class') return [key];
  const name = named(helperName('keyed', number));
  return [subClassOf(key.concept, name), { ...key, concept: name }];
}

/** What gives the helpers that these keys and rules use their meaning on the named individuals. */
function meaningsFor(rules: Ontology, individuals: readonly IRI[]): Axiom[] {
  const { Class, ObjectProperty } = new SignatureBuilder().addParts(rules).names;
  const [toAll, toNone, toItself] = [TO_ALL, TO_NONE, TO_ITSELF].map(({ iri }) => ObjectProperty.has(iri));
  return [
    ...(Class.has(helperName('anything', 0)) ? [subClassOf(THING, ANYTHING)] : []),
    ...(toNone ? [subClassOf(some(TO_NONE), NOTHING)] : []),
    ...(toAll ? individuals.map((individual) => subClassOf(THING, some(TO_ALL, oneOf([individual])))) : []),
    ...(toItself ? individuals.map((individual) => factAxiom(TO_ITSELF.iri, individual, individual)) : []),
  ];
}

function withoutReservedRoles(axiom: Axiom): Axiom {
  const plain = (role: Role): Role =>
    role.iri === TOP_OBJECT_PROPERTY ? TO_ALL : role.iri === BOTTOM_OBJECT_PROPERTY ? TO_NONE : role;
  const atoms = (list: readonly RuleAtom[]): RuleAtom[] =>
    list.map((atom) => ('role' in atom ? { ...atom, role: plain(atom.role) } : atom));
  if (axiom.kind === 'HasKey') return { ...axiom, roles: axiom.roles.map(plain) };
  return axiom.kind === 'DLSafeRule' ? { ...axiom, body: atoms(axiom.body), head: atoms(axiom.head) } : axiom;
}

export function withPlainRules(axioms: Ontology): Ontology {
  if (!axioms.some(isKeyOrRule)) return axioms;
  const rules = axioms
    .filter(isKeyOrRule)
    .map(withoutReservedRoles)
    .flatMap((axiom, index) => (axiom.kind === 'HasKey' ? plainKey(axiom, index) : plainRule(axiom as Rule)));
  const added = withDeclarations([...rules, ...meaningsFor(rules, individualsDeclaredIn(axioms))]);
  const isNew = (axiom: Axiom): boolean => axiom.kind !== 'Declaration' || axiom.entity !== 'NamedIndividual';
  return [...axioms.filter((axiom) => !isKeyOrRule(axiom)), ...added.filter(isNew)];
}
