/** A vocabulary as versioned JSON, so that data and queries can be compiled without the ontology. */
import { isDeepStrictEqual } from 'node:util';
import type { Context } from '../base/context.js';
import { type CrispifyError, inputError } from '../base/diagnostics.js';
import { isAbsoluteIri } from '../base/iri.js';
import { limitError } from '../base/limits.js';
import { isReserved } from '../base/namespaces.js';
import type { Vocabulary } from '../core/vocabulary.js';
import type { RangeTypes, ValueTypes } from '../fuzzy/value-types.js';
import { openText, type TextInput } from '../io/input.js';
import { Chain } from '../logic/chain.js';
import { isUnitValue } from '../logic/degree.js';
import { type Logic, LOGIC_NAMES, namedLogic, tableLogic, type TNormTable } from '../logic/logic.js';
import { Rational } from '../logic/rational.js';
import { tNormFault } from '../logic/t-norm-table.js';
import { nonSimpleRoles } from '../owl/role-restrictions.js';
import type { Signature } from '../owl/signature.js';
import { ENTITY_KINDS } from '../owl/syntax.js';
import { apparentPuns } from '../read/fuzzy/puns.js';

const FORMAT = 'crispify-manifest';
/** Rises whenever an older reader would misread a manifest. A field that it can safely ignore needs no new version. */
const VERSION = 1;
const REMAKE = 'make it again with `crispify compile --manifest`';

const asLists = (types: ValueTypes): RangeTypes => new Map(Array.from(types, ([property, type]) => [property, [type]]));

export function manifestText(vocabulary: Vocabulary): string {
  const { logic, cutInfix, prefixes, signature, crisp, fuzzyDatatypes, valueTypes, puns, labels } = vocabulary;
  const nonSimple = [...vocabulary.nonSimple].filter(([iri]) => !isReserved(iri));
  const apparent = apparentPuns(signature);
  const showsItsPuns = apparent.size === puns.size && [...puns.keys()].every((fresh) => apparent.has(fresh));
  const manifest = {
    format: FORMAT,
    version: VERSION,
    logic: logic.name,
    chain: logic.chain.values.map(String),
    tNorm: logic.table,
    cutInfix,
    prefixes: Object.fromEntries(prefixes),
    names: Object.fromEntries(ENTITY_KINDS.map((kind) => [kind, [...signature[kind]]])),
    crisp: [...crisp],
    fuzzyDatatypes: [...fuzzyDatatypes],
    valueTypes: Object.fromEntries(valueTypes),
    rangeTypes: isDeepStrictEqual(vocabulary.rangeTypes, asLists(valueTypes))
      ? undefined
      : Object.fromEntries(vocabulary.rangeTypes),
    nonSimple: nonSimple.length > 0 ? Object.fromEntries(nonSimple) : undefined,
    puns: showsItsPuns ? undefined : Object.fromEntries(puns),
    labels: labels?.size ? Object.fromEntries(labels) : undefined,
  };
  return `${JSON.stringify(manifest, undefined, 2)}\n`;
}

type Json = Readonly<Record<string, unknown>>;

const isObject = (value: unknown): value is Json =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isText = (value: unknown): value is string => typeof value === 'string';
const isIri = (value: unknown): value is string => isText(value) && isAbsoluteIri(value);

class ManifestReader {
  constructor(
    private readonly json: Json,
    private readonly file: string,
    private readonly context: Context,
  ) {}

  vocabulary(): Vocabulary {
    const { names, cutInfix, crisp, fuzzyDatatypes } = this.json;
    if (!isObject(names)) throw this.damaged('names', 'is not an object');
    if (!isText(cutInfix) || cutInfix === '') throw this.damaged('cutInfix', 'is not a text');
    const kinds = ENTITY_KINDS.map((kind) => [kind, this.iris(names[kind], `names.${kind}`)]);
    const signature = Object.fromEntries(kinds) as Signature;
    const valueTypes = this.map('valueTypes');
    return {
      logic: this.logic(this.chain()),
      cutInfix,
      prefixes: this.map('prefixes'),
      signature,
      crisp: this.iris(crisp, 'crisp'),
      fuzzyDatatypes: this.iris(fuzzyDatatypes, 'fuzzyDatatypes'),
      valueTypes,
      rangeTypes: this.lists('rangeTypes') ?? asLists(valueTypes),
      nonSimple: new Map([...nonSimpleRoles([]), ...(this.json.nonSimple === undefined ? [] : this.map('nonSimple'))]),
      puns: this.json.puns === undefined ? apparentPuns(signature) : this.map('puns'),
      labels: this.lists('labels') ?? new Map(),
    };
  }

  private chain(): Chain {
    const {
      json: { chain: texts },
      context: { limits },
      file,
    } = this;
    if (!Array.isArray(texts) || !texts.every(isText)) throw this.damaged('chain', 'is not a list of degrees');
    if (texts.length > limits.maxChain) {
      throw limitError(limits, 'maxChain', { file }, `the manifest's chain has ${texts.length} degrees`);
    }
    const values = texts.map((text) => Rational.parse(text));
    const chain = Chain.holding(values.filter((value): value is Rational => value !== undefined && isUnitValue(value)));
    if (chain.size === values.length && chain.values.every((value, level) => values[level]?.equals(value)))
      return chain;
    throw this.damaged('chain', 'does not rise from 0 to 1 with the complement of each degree');
  }

  private logic(chain: Chain): Logic {
    const { logic, tNorm } = this.json;
    const name = LOGIC_NAMES.find((known) => known === logic && known !== 'product');
    if (name === undefined && logic !== 't-norm') throw this.damaged('logic', 'names no logic');
    const suits = name === 'classical' ? chain.size === 2 : chain.isEven || name === 'godel' || name === 'zadeh';
    if (!suits) throw this.damaged('chain', `does not suit the logic ${logic}`);
    if (name !== undefined) return namedLogic(name, chain);
    const fault =
      Array.isArray(tNorm) && tNorm.length === chain.size ? tNormFault(tNorm) : 'it has no row for each degree';
    if (fault !== undefined) throw this.damaged('tNorm', `is no t-norm: ${fault}`);
    return tableLogic(tNorm as TNormTable, chain);
  }

  private iris(value: unknown, field: string): Set<string> {
    if (Array.isArray(value) && value.every(isIri)) return new Set(value);
    throw this.damaged(field, 'is not a list of IRIs');
  }

  private map(field: string): Map<string, string> {
    const value = this.json[field];
    if (isObject(value) && Object.values(value).every(isText))
      return new Map(Object.entries(value as Record<string, string>));
    throw this.damaged(field, 'is not an object of IRIs');
  }

  /** Undefined if the field is left out. */
  private lists(field: string): Map<string, string[]> | undefined {
    const value = this.json[field];
    if (value === undefined) return undefined;
    if (isObject(value) && Object.values(value).every((texts) => Array.isArray(texts) && texts.every(isText)))
      return new Map(Object.entries(value as Record<string, string[]>));
    throw this.damaged(field, 'is not an object of lists of texts');
  }

  private damaged(field: string, fault: string): CrispifyError {
    return inputError({ file: this.file }, `the manifest is damaged: "${field}" ${fault}`, REMAKE);
  }
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export async function readManifest(input: TextInput, context: Context): Promise<Vocabulary> {
  const { file, head, text } = await openText(input, context);
  const foreign = (): CrispifyError =>
    inputError(
      { file },
      'the file is not a crispify manifest',
      'give the file that `crispify compile --manifest` wrote',
    );
  if (!head.trimStart().startsWith('{')) throw foreign();
  const json = parsed(await text());
  if (json === undefined && head.includes(FORMAT)) {
    throw inputError({ file }, 'the manifest is damaged: its JSON is cut short or not valid', REMAKE);
  }
  if (!isObject(json) || json.format !== FORMAT) throw foreign();
  if (typeof json.version === 'number' && json.version > VERSION) {
    const cause = `the manifest has the newer format version ${json.version}; this crispify reads ${VERSION}`;
    throw inputError({ file }, cause, `upgrade crispify, or ${REMAKE}`);
  }
  if (json.version !== VERSION)
    throw inputError({ file }, 'the manifest is damaged: "version" is no format version', REMAKE);
  return new ManifestReader(json, file, context).vocabulary();
}
