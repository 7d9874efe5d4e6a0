import { reduce } from '../../src/reduce/reduce.js';
import { abbreviator, writablePrefixes } from '../../src/write/escape.js';
import { spellerFor } from '../../src/write/functional.js';
import { writeOntology } from '../../src/write/ontology.js';
import { graded } from './build.js';
import { testContext } from './context.js';

/** `options` are those of `grade` and `reduce` together. */
export async function reduced(text, options = {}, context = testContext()) {
  return reduce(await graded(text, options, context), options, context);
}

export function textOf({ ontology }, format = 'owx') {
  return [...writeOntology(ontology, format)].join('');
}

/** The logical axioms of the output in short form, without the hierarchy of cuts. Fresh names become X1, X2, …. */
export async function compiledLines(text, options) {
  const { ontology, terminology, originOf } = await reduced(text, options);
  const fresh = new Map();
  const numbered = (name) => fresh.get(name) ?? fresh.set(name, `X${fresh.size + 1}`).get(name);
  return terminology.filter(originOf).map((axiom) =>
    formatAxiom(axiom, ontology.prefixes)
      .trim()
      .replace(/<urn:crispify:\w+#([a-z][\da-f]+)([^>]*)>/g, (_, name, rest) => numbered(name) + rest)
      .replaceAll('_ge_', '≥')
      .replace(/Object|(?<![a-z]):/g, ''),
  );
}

export function formatAxiom(axiom, prefixes) {
  return spellerFor(abbreviator(writablePrefixes(prefixes))).axiom(axiom);
}
