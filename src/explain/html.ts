/** Explained answers as one page: the ranking as bars, each row opening to its derivation. */
import { formatSource } from '../base/diagnostics.js';
import { html, type Markup } from '../inspect/markup.js';
import { pageOf } from '../inspect/page.js';
import { counted } from '../inspect/phrases.js';
import { markedPlot } from '../inspect/plots.js';
import { decimal } from '../write/delimited.js';
import type { Step } from './step.js';
import { boundPhrase, degreePhrase, type ExplainedRow, remarkOn } from './text.js';

export interface Ranking {
  readonly name?: string;
  readonly query: string;
  readonly exact: boolean;
  readonly rows: readonly ExplainedRow[];
}

const STYLE = html`<style>
  pre {
    white-space: pre-wrap;
    margin-bottom: 0.75rem;
  }
  /* A name that is written from right to left must not draw the degrees beside it into its direction. */
  code {
    unicode-bidi: isolate;
  }
  .row {
    margin-top: 0.4rem;
    padding: 0;
  }
  .row > summary {
    display: grid;
    grid-template-columns: 1rem minmax(0, 2fr) minmax(0, 3fr) 5.5rem;
    gap: 0.75rem;
    align-items: center;
    padding: 0.5rem 1rem;
  }
  .row > summary::before {
    content: '▸';
    color: var(--soft);
  }
  .row[open] > summary::before {
    content: '▾';
  }
  .row > div {
    padding: 0.5rem 1rem 0.75rem;
    border-top: 1px solid var(--rule);
    overflow-x: auto;
  }
  .meter {
    width: 100%;
    height: 0.9rem;
    border-radius: 3px;
    background: var(--rule);
  }
  .open {
    fill: var(--tint);
  }
  .row ul {
    margin: 0;
    padding-left: min(1.25rem, 2vw);
    border-left: 1px solid var(--rule);
    list-style: none;
  }
  .row li {
    min-width: 14rem;
    padding-top: 0.35rem;
  }
  .degree {
    color: var(--accent);
    font-weight: 600;
  }
  .row figure {
    max-width: 20rem;
    margin: 0.25rem 0;
  }
  .guide {
    fill: none;
    stroke: var(--accent);
    stroke-dasharray: 3 3;
  }
  .mark {
    fill: var(--accent);
  }
  @media (max-width: 40rem) {
    .row > summary {
      grid-template-columns: 1rem minmax(0, 2fr) minmax(0, 1fr) auto;
      gap: 0.4rem;
      padding-inline: 0.5rem;
    }
  }
</style>`;

function stepMarkup(step: Step): Markup {
  const { fact, statements, shape, premises } = step;
  const remark = remarkOn(step);
  return html`<code>${fact}</code>
    <span class="degree">${degreePhrase(step)}</span> ${remark && html`<span class="note">${remark}</span>`}
    ${statements.map((axiom) => html`<small>${formatSource(axiom)}: <code>${axiom.text}</code></small>`)}
    ${shape && html`<figure>${markedPlot(fact, shape.points, [shape.value, shape.degree])}</figure>`}
    ${
      premises.length > 0 &&
      html`<ul>
        ${premises.map((premise) => html`<li>${stepMarkup(premise)}</li>`)}
      </ul>`
    }`;
}

/** `full` is the degree of a full bar. */
function rowMarkup(row: ExplainedRow, full: number, isOpen: boolean): Markup {
  const [bound, width] = [boundPhrase(row), (degree: number): string => (100 * Math.min(1, degree / full)).toFixed(2)];
  const cells = row.cells.map((cell, place) => html`${place > 0 && ', '}<bdi>${cell}</bdi>`);
  return html`<details class="row" ${isOpen && html`open`}>
    <summary>
      <span>${cells.length > 0 ? cells : 'q()'}${bound && html`<small>${bound}</small>`}</span>
      <svg class="meter" aria-hidden="true">
        ${bound && html`<rect class="open" width="${width(row.upper)}%" height="100%" />`}
        <rect class="bar" width="${width(row.degree)}%" height="100%" />
      </svg>
      <strong class="number" style="width: auto">${bound && '≥ '}${decimal(row.degree)}</strong>
    </summary>
    <div>${stepMarkup(row.explanation)}</div>
  </details>`;
}

function rankingMarkup({ name, query, exact, rows }: Ranking): Markup {
  const full = rows.reduce((most, { degree }) => Math.max(most, degree), 1);
  const caveat = 'Not all is settled: a degree may be only a lower bound, and other tuples may hold too.';
  return html`<section>
    <h2>${name ?? 'Query'}</h2>
    <pre class="card"><code>${query.trim()}</code></pre>
    ${!exact && html`<p class="card alert">${caveat}</p>`}
    <p class="note">
      ${counted(rows.length, 'answer')}.${rows.length > 0 && ' Open a row to see why it has its degree.'}
    </p>
    ${rows.map((row) => rowMarkup(row, full, rows.length === 1))}
  </section>`;
}

/** `meaning` names the logic and the chain. */
export function rankingsHtml(files: readonly string[], meaning: string, rankings: readonly Ranking[]): string {
  return pageOf(
    'answer',
    files,
    html`<p class="note">${meaning}</p>
      ${rankings.map(rankingMarkup)}`,
    STYLE,
  );
}
