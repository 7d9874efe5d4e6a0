/** Degrees and answers as text. */
import { formatSource } from '../base/diagnostics.js';
import type { Answer, Answers } from '../library/answer.js';
import type { ExplainedDegree } from '../library/degree.js';
import type { Degree } from '../library/reasoning.js';
import { csvLine, decimal, nameLine, oneLine, printable, tsvLine, withoutBreaks } from '../write/delimited.js';

export const ANSWER_FORMATS = ['table', 'tsv', 'csv', 'json'] as const;

/** The format that the extension of `-o` stands for. */
export function formatOfOutput(path = ''): 'csv' | 'tsv' | 'json' | undefined {
  return (['csv', 'tsv', 'json'] as const).find((format) =>
    path.toLowerCase().replace(/\.gz$/, '').endsWith(`.${format}`),
  );
}

/** A degree, and with `withUpper` its upper bound after it. */
export function degreeCells({ degree, upper, exact }: Degree, withUpper = !exact): string[] {
  return (withUpper ? [degree, upper] : [degree]).map(decimal);
}

export function statementLine(axiom: NonNullable<ExplainedDegree['explanation']>[number]): string {
  return `${formatSource(axiom)}: ${axiom.text}`;
}

export function degreeLines({ explanation = [], model = [], ...found }: ExplainedDegree): string[] {
  const facts = model.map(({ fact, degree }) => `${fact} ${decimal(degree)}`);
  return [degreeCells(found).join('\t'), ...[...explanation.map(statementLine), ...facts].map(withoutBreaks)];
}

export function degreeJson({ explanation, model, ...found }: ExplainedDegree, indent?: number): string {
  const [degree, upper] = degreeCells(found).map(Number);
  return JSON.stringify({ exact: found.exact, degree, upper, explanation, model }, undefined, indent);
}

function aligned(rows: readonly (readonly string[])[]): string[] {
  const shown = rows.map((row) => row.map(oneLine));
  const widths = shown[0].map((_, column) => shown.reduce((widest, row) => Math.max(widest, row[column].length), 0));
  return shown.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join('  ')
      .trimEnd(),
  );
}

/** With the name of their query, if that has one. */
export type NamedAnswers = Answers & { readonly name?: string };

function asJson({ name, variables, rows, exact }: NamedAnswers): object {
  const answers = rows.map(({ values, labels, explanation, ...bounds }) => {
    const [degree, upper] = degreeCells(bounds, !exact).map(Number);
    return {
      bindings: Object.fromEntries(variables.map((variable, column) => [variable, values[column]])),
      labels: labels && Object.fromEntries(variables.map((variable, column) => [variable, labels[column]])),
      degree,
      upper,
      explanation,
    };
  });
  return { name, variables, exact, answers };
}

function cellsOf({ variables, rows, exact }: Answers, show = (value: string) => value): string[][] {
  return [
    [...variables, 'degree', ...(exact ? [] : ['upper'])],
    ...rows.map((row) => [...row.values.map(show), ...degreeCells(row, !exact)]),
  ];
}

/** In a table the labels stand for the values, and else each follows its value. */
function withLabels({ variables, rows, ...rest }: NamedAnswers, isTable: boolean): NamedAnswers {
  const cellsOf = ({ values, labels = values }: Answer): readonly string[] =>
    isTable ? labels : values.flatMap((value, column) => [value, printable(labels[column])]);
  return {
    ...rest,
    variables: isTable ? variables : variables.flatMap((variable) => [variable, `${variable}_label`]),
    rows: rows.map((row) => ({ ...row, values: cellsOf(row) })),
  };
}

/** Each result with a name follows its line. JSON has no such lines, so there the results are a list. */
export function formatAnswers(
  results: readonly NamedAnswers[],
  format: (typeof ANSWER_FORMATS)[number],
  namerOf: (shown: readonly string[]) => (iri: string) => string,
  hasLabels = false,
): string {
  if (format === 'json') {
    return `${JSON.stringify(results[0].name === undefined ? asJson(results[0]) : results.map(asJson), undefined, 2)}\n`;
  }
  const shorten =
    format === 'table' && !hasLabels
      ? namerOf(results.flatMap(({ rows }) => rows.flatMap(({ values }) => values)))
      : undefined;
  const texts = results.map((result) => {
    const table = cellsOf(hasLabels ? withLabels(result, format === 'table') : result, shorten);
    const lines = format === 'table' ? aligned(table) : table.map(format === 'csv' ? csvLine : tsvLine);
    return `${result.name === undefined ? '' : printable(nameLine(result.name))}${lines.join('\n')}\n`;
  });
  return texts.join('');
}
