/** The pictures of the page, as inline SVG. */
import { lastOf } from '../base/collections.js';
import type { CutInterval, DegreeCount, MembershipFunction, Point } from './inspection.js';
import { html, type Markup } from './markup.js';
import { amount, counted } from './phrases.js';

interface Frame {
  readonly width: number;
  readonly height: number;
  readonly left: number;
}

const CURVE: Frame = { width: 320, height: 170, left: 30 };
const BARS: Frame = { width: 490, height: 190, left: 62 };
const [TOP, RIGHT, BOTTOM] = [10, 18, 24];
const MOST_BAR_LABELS = 11;
const WIDEST_BAR = 44;

type Scale = (value: number) => number;

const tidy = (value: number): number => Number(value.toPrecision(6));

function scale([from, to]: readonly number[], start: number, end: number): Scale {
  return (value) => tidy(start + ((value - from) / (to - from || 1)) * (end - start));
}

/** Round numbers between two ends: about so many, and no closer than `finest`. */
function ticks([from, to]: readonly number[], wanted: number, finest = Number.MIN_VALUE): number[] {
  const rough = Math.max((to - from) / wanted, finest);
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * ([1, 2, 5].find((factor) => factor * unit >= rough * 0.8) ?? 10);
  const first = Math.ceil(from / step);
  const all = Array.from({ length: 2 * wanted }, (_, index) => Number(((first + index) * step).toPrecision(12)));
  return all.filter((tick) => tick <= to);
}

type Label = readonly [position: number, text: string];

function chart(frame: Frame, name: string, across: readonly Label[], up: readonly Label[], marks: Markup): Markup {
  const { width, height, left } = frame;
  return html`<svg viewBox="0 0 ${width} ${height}" role="img" aria-label="${name}">
    ${up.map(
      ([y, text]) =>
        html`<path class="grid" d="M${left} ${y}H${width - RIGHT}" />
          <text x="${left - 6}" y="${y + 4}" text-anchor="end">${text}</text>`,
    )}
    ${across.map(
      ([x, text]) =>
        html`<path class="tick" d="M${x} ${height - BOTTOM}v4" />
          <text x="${x}" y="${height - 7}" text-anchor="middle">${text}</text>`,
    )}
    ${marks}
  </svg>`;
}

function intervalText({ low, high }: CutInterval): string {
  if (low === undefined) return high === undefined ? 'every number' : `up to ${tidy(high)}`;
  return high === undefined ? `from ${tidy(low)}` : `${tidy(low)} to ${tidy(high)}`;
}

/** A function as a line, over the marks that `draw` makes with its scales. */
function curvePlot(name: string, points: readonly Point[], draw: (x: Scale, y: Scale) => Markup): Markup {
  const ends = [points[0][0], lastOf(points)[0]];
  const x = scale(ends, CURVE.left, CURVE.width - RIGHT);
  const y = scale([0, 1], CURVE.height - BOTTOM, TOP);
  const corners = points.map(([value, degree]) => `${x(value)},${y(degree)}`).join(' ');
  const across = ticks(ends, 4).map((tick): Label => [x(tick), String(tick)]);
  const up = [0, 0.5, 1].map((tick): Label => [y(tick), String(tick)]);
  return chart(CURVE, name, across, up, html`${draw(x, y)}<polyline class="curve" points="${corners}" />`);
}

/** A function with one of its points marked. */
export function markedPlot(name: string, points: readonly Point[], [value, degree]: Point): Markup {
  return curvePlot(
    name,
    points,
    (x, y) =>
      html`<path class="guide" d="M${x(value)} ${y(0)}V${y(degree)}H${CURVE.left}" />
        <circle class="mark" cx="${x(value)}" cy="${y(degree)}" r="4.5"
          ><title>${value}: ${tidy(degree)}</title></circle
        >`,
  );
}

/** The function as a line. Under it each cut is a step, as wide as its interval. */
export function membershipPlot({ name, points, cuts }: MembershipFunction): Markup {
  const [from, to] = [points[0][0], lastOf(points)[0]];
  const steps = (x: Scale, y: Scale): Markup[] =>
    cuts.flatMap(({ degree, height, intervals }, index) =>
      intervals.map((interval) => {
        const [start, end] = [x(Math.max(interval.low ?? from, from)), x(Math.min(interval.high ?? to, to))];
        const rise = tidy(y(cuts[index - 1]?.height ?? 0) - y(height));
        const width = tidy(Math.max(end - start, 0.5));
        return html`<rect class="cut" x="${start}" y="${y(height)}" width="${width}" height="${rise}"
          ><title>≥ ${degree}: ${intervalText(interval)}</title></rect
        >`;
      }),
    );
  return curvePlot(`${name} and its cuts`, points, (x, y) => html`${steps(x, y)}`);
}

/** A bar for each degree of the chain. */
export function degreePlot(degrees: readonly DegreeCount[], kind: 'assertions' | 'axioms'): Markup {
  const most = Math.max(...degrees.map((count) => count[kind]));
  const x = scale([-0.5, degrees.length - 0.5], BARS.left, BARS.width - RIGHT);
  const y = scale([0, most], BARS.height - BOTTOM, TOP);
  const width = tidy(Math.min(0.8 * (x(1) - x(0)), WIDEST_BAR));
  const bars = degrees.map(({ degree, [kind]: count }, level) => {
    // A bar of one among thousands must still show.
    const height = tidy(Math.max(y(0) - y(count), 2));
    return (
      count > 0 &&
      html`<rect
        class="bar"
        x="${tidy(x(level) - width / 2)}"
        y="${tidy(y(0) - height)}"
        width="${width}"
        height="${height}"
        ><title>${degree}: ${counted(count, kind.slice(0, -1))}</title></rect
      >`
    );
  });
  const stride = Math.ceil((degrees.length - 1) / (MOST_BAR_LABELS - 1));
  const across = degrees.flatMap(({ degree }, level): Label[] =>
    (degrees.length - 1 - level) % stride === 0 ? [[x(level), degree]] : [],
  );
  const up = ticks([0, most], 3, 1).map((tick): Label => [y(tick), amount(tick)]);
  return chart(BARS, `${kind} by degree`, across, up, html`${bars}`);
}
