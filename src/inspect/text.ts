import type { Inspection } from './inspection.js';
import {
  ADVICE_CAVEAT,
  adviceOf,
  amount,
  chainPhrase,
  counted,
  crispPhrase,
  limitPhrase,
  logicPhrase,
  namesPhrase,
  percent,
  placeOf,
  profilePhrase,
  sizePhrase,
} from './phrases.js';

const LONGEST_AXIOM = 100;

type Row = readonly string[];

/** Aligns columns: the first `numbers` to the right, the rest to the left. */
function table(rows: readonly Row[], numbers = 0): string[] {
  const widthOf = (column: number): number => rows.reduce((most, row) => Math.max(most, row[column].length), 0);
  const widths = rows[0]?.map((_, column) => widthOf(column));
  const pad = (cell: string, column: number): string =>
    column < numbers ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return rows.map((row) => row.map(pad).join('  ').trimEnd());
}

function section(title: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : ['', title, ...lines.map((line) => `  ${line}`)];
}

function overview(inspection: Inspection): string[] {
  const { input, output } = inspection;
  const limit = limitPhrase(inspection);
  return table([
    ['Logic', logicPhrase(inspection)],
    ['Chain', chainPhrase(inspection)],
    ['Input', `${counted(input.axioms, 'axiom')}, ${counted(input.assertions, 'assertion')}`],
    ['Names', namesPhrase(inspection)],
    ['Output', `${sizePhrase(inspection)}, besides plain facts`],
    ...(limit ? [['', limit]] : []),
    ...(output.profiles ?? []).map((verdict) => [`OWL 2 ${verdict.profile}`, profilePhrase(verdict)]),
  ]);
}

function costliest({ costliest: axioms, output }: Inspection): string[] {
  return table(
    axioms.flatMap((axiom) => {
      const text = axiom.text.length > LONGEST_AXIOM ? `${axiom.text.slice(0, LONGEST_AXIOM)}…` : axiom.text;
      const crisp = crispPhrase(axiom);
      const details = [text, ...(crisp ? [crisp] : [])].map((detail) => ['', '', detail]);
      return [[amount(axiom.names), percent(axiom.names, output.names), placeOf(axiom)], ...details];
    }),
    2,
  );
}

function savings(inspection: Inspection): string[] {
  const rows = adviceOf(inspection).map(({ names, change, detail }) => [
    amount(names),
    percent(names, inspection.output.names),
    `${change}: ${detail}`,
  ]);
  return rows.length === 0 ? [] : [...table(rows, 2), ADVICE_CAVEAT];
}

function degrees(inspection: Inspection): string[] {
  const rows = inspection.degrees
    .filter(({ assertions, axioms }) => assertions + axioms > 0)
    .map(({ degree, assertions, axioms }) => [degree, amount(assertions), amount(axioms)]);
  return rows.length === 0 ? [] : table([['degree', 'assertions', 'axioms'], ...rows], 3);
}

export function inspectionText(inspection: Inspection): string {
  const lines = [
    ...overview(inspection),
    ...section('Costliest axioms, in names', costliest(inspection)),
    ...section('What would shrink the output, and to how many names', savings(inspection)),
    ...section('Stated degrees', degrees(inspection)),
    ...section('Membership functions', table(inspection.functions.map(({ name, shape }) => [name, shape]))),
    ...section(
      'Constructs',
      table(
        inspection.constructs.map(({ construct, count }) => [amount(count), construct]),
        1,
      ),
    ),
  ];
  // A control character in a user's text must not reach the terminal.
  return lines.map((line) => `${line.replace(/\p{Cc}/gu, ' ')}\n`).join('');
}
