/** The datatype that each data property's values have, for input that gives values without one. */
import { Graph } from '../base/graph.js';
import type { IRI } from '../base/iri.js';
import { isReserved, RDFS_LITERAL } from '../base/namespaces.js';
import type { DataRange } from '../datatypes/syntax.js';
import type { AnyAxiom } from '../owl/fuzzy-constructs.js';
import { forEachConcept } from '../owl/walk.js';

export type ValueTypes = ReadonlyMap<IRI, IRI>;

/** The built-in types in each data property's range, else in a superproperty's. */
export type RangeTypes = ReadonlyMap<IRI, readonly IRI[]>;

/** The built-in types that a range is made of. A definition is followed once, so a cycle ends. */
export function typesIn(
  range: DataRange,
  definitions: ReadonlyMap<IRI, DataRange> = new Map(),
  followed = new Set<IRI>(),
): IRI[] {
  if (range.kind === 'DataComplementOf') return [];
  if (range.kind === 'DataOneOf') return range.values.map(({ datatype }) => datatype);
  if ('operands' in range) return range.operands.flatMap((operand) => typesIn(operand, definitions, followed));
  const iri = range.kind === 'Datatype' ? range.iri : range.datatype;
  const definition = definitions.get(iri);
  return !definition ? [iri] : followed.has(iri) ? [] : typesIn(definition, definitions, followed.add(iri));
}

/** The types in the ranges of each property, and those that the ontology uses it with. */
export interface TypeUses {
  readonly ranged: RangeTypes;
  readonly used: RangeTypes;
  readonly definitions: ReadonlyMap<IRI, DataRange>;
}

/** With `earlier`, the axioms are assertions that follow those from which that was made. */
export function typeUsesOf(axioms: readonly AnyAxiom[], earlier?: TypeUses): TypeUses {
  const definitions =
    earlier?.definitions ??
    new Map(
      axioms.flatMap((axiom) => (axiom.kind === 'DatatypeDefinition' ? [[axiom.iri, axiom.range] as const] : [])),
    );
  const [ranged, used, below] = [new Map<IRI, Set<IRI>>(), new Map<IRI, Set<IRI>>(), new Graph()];
  for (const [property, types] of earlier?.used ?? []) used.set(property, new Set(types));
  const record = (types: Map<IRI, Set<IRI>>, property: IRI, range: DataRange): void => {
    for (const type of typesIn(range, definitions)) {
      if (isReserved(type) && type !== RDFS_LITERAL) {
        types.set(property, (types.get(property) ?? new Set<IRI>()).add(type));
      }
    }
  };
  for (const axiom of axioms) {
    if (axiom.kind === 'DataPropertyRange') record(ranged, axiom.property, axiom.range);
    if (axiom.kind === 'DataPropertyAssertion') {
      record(used, axiom.property, { kind: 'DataOneOf', values: [axiom.value] });
    }
    if (axiom.kind === 'SubDataPropertyOf') below.add(axiom.sup, axiom.sub);
    if (axiom.kind === 'EquivalentDataProperties') {
      axiom.properties.forEach((property, index, all) => below.add(property, all.at(index - 1) ?? property));
    }
    forEachConcept(axiom, (concept) => {
      if ('property' in concept) {
        record(
          used,
          concept.property,
          'range' in concept ? concept.range : { kind: 'DataOneOf', values: [concept.value] },
        );
      }
    });
  }
  return {
    definitions,
    ranged:
      earlier?.ranged ??
      new Map(
        Array.from(below.reachedFrom(ranged.keys()), ([property, above]) => [property, [...(ranged.get(above) ?? [])]]),
      ),
    used: new Map(Array.from(used, ([property, types]) => [property, [...types]])),
  };
}

/** From a property's range, else a superproperty's, else the one type that the ontology uses it with. */
export function valueTypesIn({ ranged, used }: TypeUses): ValueTypes {
  return new Map(
    [...new Map([...used, ...ranged])].flatMap(([property, types]) =>
      types.length === 1 ? [[property, types[0]]] : [],
    ),
  );
}

export function valueTypesOf(axioms: readonly AnyAxiom[]): ValueTypes {
  return valueTypesIn(typeUsesOf(axioms));
}
