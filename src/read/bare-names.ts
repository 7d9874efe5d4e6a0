/** Names without a namespace, as tables and fuzzyDL files have them. */
import { detached } from '../base/columns.js';
import type { Context } from '../base/context.js';
import { note, type Source, warning } from '../base/diagnostics.js';
import { type IRI, START_OF_FULL_IRI } from '../base/iri.js';
import { DEFAULT_BASE } from '../base/namespaces.js';
import { composed, folded, type NameIndex, plainLocalName } from '../owl/name-index.js';
import type { EntityKind } from '../owl/syntax.js';

/** What RFC 3987 keeps out of a fragment. In a path, `/` and `?` would end the name too. */
const NOT_IN_FRAGMENT = /[^\w.~!$&'()*+,;=:@/?\u00A1-\uD7FF\uF900-\uFDCF\uFDF0-\uFFEF\u{10000}-\u{DFFFD}-]|\s/gu;
const NOT_IN_SEGMENT = new RegExp(`${NOT_IN_FRAGMENT.source}|[/?]`, 'gu');

const PLAIN_NAME = /^[\w.-]*$/;
const FULL_IRI = new RegExp(`^${START_OF_FULL_IRI}`, 'i');

export function isFullIri(text: string): boolean {
  return FULL_IRI.test(text);
}

export function nameUnder(namespace: string, name: string): IRI {
  if (PLAIN_NAME.test(name)) return namespace + name;
  const encode = (text: string): string => Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&');
  return namespace + name.replace(namespace.includes('#') ? NOT_IN_FRAGMENT : NOT_IN_SEGMENT, encode);
}

/** A base that ends in a letter or a digit would run into the name. */
export function namespaceOfBase(base: IRI = DEFAULT_BASE): string {
  return /[\p{L}\d]$/u.test(base) && !base.includes('#') ? `${base}#` : base;
}

/** Letter case is compared among so many new names, which keeps memory flat. */
const MOST_COMPARED = 100_000;
const MOST_NOTES = 10;

/** How the new names of one run are spelt. Its tables and fuzzyDL files share this. */
export class Spellings {
  private readonly byComposedForm = new Map<string, string>();
  private readonly byLowerCase = new Map<string, Map<string, string>>();
  private readonly noted = new Set<string>();

  /** `keepsForms` is for shards, where a name must get the same IRI whatever was read before it. */
  constructor(
    private readonly context: Context,
    private readonly keepsForms = false,
  ) {}

  /** The first spelling that was read of those with this one's composed form. */
  spellingOf(name: string, source: Source): string {
    if (!/[^\0-\x7f]/.test(name)) return name;
    const form = composed(name);
    if (this.keepsForms) {
      const cause = `the name ${name} is not in Unicode's composed form (NFC), so its composed spelling is another name`;
      if (form !== name) this.note(name, source, cause);
      return name;
    }
    const first = this.byComposedForm.get(form);
    if (first === undefined) this.byComposedForm.set(detached(form), detached(name));
    return first ?? name;
  }

  /** Notes a new name that may be meant as another, of the table or of the `index`. */
  compare(name: string, kinds: readonly EntityKind[], index: NameIndex, source: Source): void {
    const group = kinds[0].endsWith('Property') ? 'Property' : kinds[0];
    let spellings = this.byLowerCase.get(group);
    if (!spellings) this.byLowerCase.set(group, (spellings = new Map()));
    if (spellings.size >= MOST_COMPARED) return;
    const key = folded(name);
    let other = spellings.get(key);
    if (other === undefined) {
      spellings.set(detached(key), detached(name));
      // A class or a property that is close to a known one has a warning of its own.
      if (group !== 'NamedIndividual' || index.signature.NamedIndividual.size === 0) return;
      const [labelled] = index.withLabel(name, kinds);
      if (labelled) this.note(name, source, `${name} is a new individual, though it is the label of <${labelled}>`);
      other = index.withLocalNameInAnyCase(name, kinds).map(plainLocalName)[0] ?? name;
    }
    if (composed(other) === composed(name)) return;
    this.note(name, source, `${name} and ${other} differ only in letter case, and are two names`);
  }

  private note(name: string, source: Source, cause: string): void {
    if (this.noted.size >= MOST_NOTES || this.noted.has(name)) return;
    this.noted.add(detached(name));
    this.context.report(note(source, this.noted.size < MOST_NOTES ? cause : `${cause}; no more names are noted`));
  }
}

export class BareNames {
  private readonly namespace: string;
  private readonly ambiguous = new Set<string>();

  constructor(
    readonly index: NameIndex,
    base: IRI | undefined,
    private readonly spellings: Spellings,
    private readonly context: Context,
  ) {
    this.namespace = namespaceOfBase(base);
  }

  /** The other inputs' entity of this local name if there is just one, else a name under the base. */
  iriOf(name: string, kinds: readonly EntityKind[], source: Source): IRI {
    const candidates = this.index.withLocalName(name, kinds);
    if (candidates.length === 1) return candidates[0];
    const iri = nameUnder(this.namespace, this.spellings.spellingOf(name, source));
    if (candidates.length === 0) this.spellings.compare(name, kinds, this.index, source);
    else if (!candidates.includes(iri) && !this.ambiguous.has(name)) {
      this.ambiguous.add(name);
      const cause = `${name} could be <${candidates.join('> or <')}>, so it is the new name <${iri}>`;
      this.context.report(
        warning(source, cause, 'write the one that you mean in full, or give its namespace as --base'),
      );
    }
    return iri;
  }
}
