/** Runs Traqula, and turns its failures into ours. */
import { Parser } from '@traqula/parser-sparql-1-2';
import { AstFactory, type SparqlQuery } from '@traqula/rules-sparql-1-2';
import type { Context } from '../../model/context.js';
import { CrispifyError, inputError, type Source } from '../../model/diagnostics.js';
import { limitError } from '../../model/limits.js';

const REMEDY = 'write SELECT ?x WHERE { ?x a :Overused }; in SPARQL a name is <iri> or prefix:name, never bare';
/** A bracket, or a string, IRI or comment that may hide one. */
const BRACKETS = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|<[^\s<>]*>|#.*|([{[(])|([}\])])/g;

function checkDepth(text: string, placeAt: (offset: number) => Source, { limits }: Context): void {
  let depth = 0;
  for (const { 1: opening, 2: closing, index } of text.matchAll(BRACKETS)) {
    depth += opening ? 1 : closing ? -1 : 0;
    if (depth > limits.maxDepth) throw limitError(limits, 'maxDepth', placeAt(index), 'the query is nested too deeply');
  }
}

export function parseSparql(text: string, placeAt: (offset: number) => Source, context: Context): SparqlQuery {
  checkDepth(text, placeAt, context);
  const syntaxError = (offset: number): CrispifyError => {
    if (Number.isNaN(offset)) return inputError(placeAt(text.trimEnd().length), 'the SPARQL query ends too soon', REMEDY);
    return inputError(placeAt(offset), `the query is not SPARQL at "${text.slice(offset).split(/\s/)[0]}"`, REMEDY);
  };
  const parser = new Parser({
    defaultContext: { skipValidation: true, astFactory: new AstFactory({ tracksSourceLocation: true }) },
    lexerConfig: { positionTracking: 'full' },
    errorHandler: ([{ token }]) => {
      throw syntaxError(token.startOffset);
    },
  });
  try {
    return parser.parse(text);
  } catch (error) {
    if (error instanceof CrispifyError || !(error instanceof Error)) throw error;
    if (error instanceof RangeError) throw inputError(placeAt(0), 'the query is nested too deeply to read', 'flatten its groups');
    const offset = /at offset: (\d+)/.exec(error.message)?.[1];
    throw offset ? syntaxError(Number(offset)) : inputError(placeAt(0), `the query is not SPARQL: ${error.message}`, REMEDY);
  }
}
