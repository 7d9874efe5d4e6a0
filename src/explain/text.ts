/** Explained answers as an indented tree. */
import { formatSource } from '../base/diagnostics.js';
import { decimal, oneLine, withoutBreaks } from '../write/delimited.js';
import type { Step } from './step.js';

export interface ExplainedRow {
  /** As they are to be shown. */
  readonly cells: readonly string[];
  readonly degree: number;
  readonly upper: number;
  readonly exact: boolean;
  readonly explanation: Step;
}

/** The places stand in a column, unless a line is longer than this. */
const MOST_ALIGNED = 72;

export function boundPhrase({ exact, upper }: ExplainedRow): string | undefined {
  return exact ? undefined : `only a lower bound${Number.isFinite(upper) ? `; at most ${decimal(upper)}` : ''}`;
}

/** What stands in place of premises. */
export function remarkOn({ by, isMinimal }: Step): string | undefined {
  if (by === 'cases') return isMinimal ? 'follows from:' : 'follows from these, or from fewer:';
  return by === 'repeat' ? 'as above' : by === 'unknown' ? 'no reason was found' : undefined;
}

export function degreePhrase({ degree, atMost, formula }: Step): string {
  return `${atMost ? '≤ ' : ''}${decimal(degree)}${formula ? ` = ${formula}` : ''}`;
}

type Line = readonly [text: string, aside?: string];

function linesOf(step: Step, indent: string, text = `${step.fact} ${degreePhrase(step)}`): Line[] {
  const inner = `${indent}  `;
  const aside = remarkOn(step) ?? [...new Set(step.statements.map(formatSource))].join(', ');
  return [
    [indent + withoutBreaks(text), withoutBreaks(aside)],
    ...(step.by === 'cases'
      ? step.statements.map((axiom): Line => [inner + withoutBreaks(`${formatSource(axiom)}: ${axiom.text}`)])
      : []),
    ...step.premises.flatMap((premise) => linesOf(premise, inner)),
  ];
}

export function explanationLines(rows: readonly ExplainedRow[]): string[] {
  return rows.flatMap((row) => {
    const bound = boundPhrase(row);
    const head = [...row.cells.map(oneLine), degreePhrase(row.explanation), ...(bound ? [`(${bound})`] : [])];
    const lines = linesOf(row.explanation, '', head.join('  '));
    const width = lines.reduce(
      (most, [text, aside]) => (aside && text.length <= MOST_ALIGNED ? Math.max(most, text.length) : most),
      0,
    );
    return lines.map(([text, aside]) => (aside ? `${text.padEnd(width)}     ${aside}` : text));
  });
}
