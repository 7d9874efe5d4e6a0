/** Dates, times and durations: their spellings and their partial orders (XML Schema 1.1 part 2, 3.3.6–14 and D.2). */
import { Rational } from '../logic/rational.js';
import { type DataValue, durationValue, type TimeSpace, timeValue } from './values.js';

export const DAY = 86_400n;
/** Zones lie within so many minutes of UTC. */
export const WIDEST_ZONE = 840;
/** A value without a zone may be so many seconds from where it stands. */
export const ZONE_MARGIN = Rational.of(WIDEST_ZONE * 60);
/** The calendar repeats after 400 years. */
const CYCLE = { months: 4800n, seconds: 146_097n * DAY };
/** Stands in for a missing year. It is a leap year. */
export const DEFAULT_YEAR = 1972n;

/** In seconds from the start of the year 0, which is 1 BCE. Months count from there too. */
export function startOfMonth(month: bigint): bigint {
  const rest = month % CYCLE.months;
  const seconds = (Date.UTC(2000, Number(rest)) - Date.UTC(2000, 0)) / 1000;
  return ((month - rest) / CYCLE.months) * CYCLE.seconds + BigInt(seconds);
}

export function monthAt(seconds: Rational): bigint {
  let month = (seconds.floor() * CYCLE.months) / CYCLE.seconds + 2n;
  while (startOfMonth(month) > seconds.floor()) month--;
  return month;
}

const YEAR = '(?<year>-?(?:[1-9]\\d{3,}|0\\d{3}))';
const MONTH = '(?<month>0[1-9]|1[0-2])';
const DAY_OF_MONTH = '(?<day>0[1-9]|[12]\\d|3[01])';
const CLOCK = '(?<clock>(?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d|24:00:00(?!\\.0*[1-9]))(?<fraction>\\.\\d+)?';
const ZONE = '(?<zone>Z|[+-](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))?';

const spelling = (fields: string): RegExp => new RegExp(`^${fields}${ZONE}$`);

const SPELLINGS: Readonly<Record<TimeSpace, RegExp>> = {
  dateTime: spelling(`${YEAR}-${MONTH}-${DAY_OF_MONTH}T${CLOCK}`),
  date: spelling(`${YEAR}-${MONTH}-${DAY_OF_MONTH}`),
  time: spelling(CLOCK),
  gYear: spelling(YEAR),
  gYearMonth: spelling(`${YEAR}-${MONTH}`),
  gMonth: spelling(`--${MONTH}`),
  gMonthDay: spelling(`--${MONTH}-${DAY_OF_MONTH}`),
  gDay: spelling(`---${DAY_OF_MONTH}`),
};

const sexagesimal = (text: string): number => text.split(':').reduce((sum, part) => sum * 60 + Number(part), 0);

function withFraction(whole: bigint, fraction: string | undefined): Rational {
  return Rational.of(whole).plus((fraction !== undefined && Rational.parse(`0${fraction}`)) || Rational.ZERO);
}

/** A value stands at its first instant. Missing fields are those of 1 January 1972, which keeps XML Schema's order. */
export function readTime<In extends TimeSpace>(space: In, text: string): DataValue<In> | undefined {
  const fields: Partial<Record<string, string>> | undefined = SPELLINGS[space].exec(text)?.groups;
  if (!fields) return undefined;
  const { year = DEFAULT_YEAR, month = 1, day = 1, clock = '0', fraction, zone } = fields;
  const months = BigInt(year) * 12n + BigInt(month) - 1n;
  const midnight = startOfMonth(months) + (BigInt(day) - 1n) * DAY;
  if (Number(day) > 28 && midnight >= startOfMonth(months + 1n)) return undefined;
  // 24:00:00 is the next midnight, and a time has no next day.
  const local = midnight + BigInt(sexagesimal(clock) % (space === 'time' ? Number(DAY) : Infinity));
  const offset = zone === undefined ? zone : sexagesimal(zone.slice(1)) * (zone[0] === '-' ? -1 : 1);
  return timeValue(space, withFraction(local - BigInt((offset ?? 0) * 60), fraction), offset);
}

/** The spelling of a date whose first instant this is. With a zone, every whole minute is midnight somewhere. */
export function dateStartingAt({ seconds, offset }: DataValue<'dateTime'>): string | undefined {
  const day = seconds.plus(Rational.of(DAY / 2n)).dividedBy(Rational.of(DAY));
  const midnight = day.floor() * DAY;
  const zone = Rational.of(midnight).minus(seconds).dividedBy(Rational.of(60));
  if (zone.denominator !== 1n || (offset === undefined && zone.numerator !== 0n)) return undefined;
  const months = monthAt(Rational.of(midnight));
  const year = Rational.of(months, 12n).floor();
  const digits = (number: bigint, width = 2): string => `${number < 0n ? -number : number}`.padStart(width, '0');
  const date = [
    digits(year, 4),
    digits(months - year * 12n + 1n),
    digits((midnight - startOfMonth(months)) / DAY + 1n),
  ];
  const minutes = zone.numerator;
  const suffix = `${minutes < 0n ? '-' : '+'}${digits(minutes / 60n)}:${digits(minutes % 60n)}`;
  return `${year < 0n ? '-' : ''}${date.join('-')}${offset === undefined ? '' : suffix}`;
}

/** A value without a zone comes before or after one with a zone only if it does so in every zone. */
export function orderOfTimes(a: DataValue<TimeSpace>, b: DataValue<TimeSpace>): number {
  const isSure =
    (a.offset === undefined) === (b.offset === undefined) || a.seconds.minus(b.seconds).abs().compare(ZONE_MARGIN) > 0;
  return isSure ? a.seconds.compare(b.seconds) : NaN;
}

const DURATION =
  /^(-?)P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(?=\.?\d)(\d*)(\.\d*)?S)?)?$/;

export function readDuration(text: string): DataValue<'duration'> | undefined {
  const parts = DURATION.exec(text);
  if (!parts) return undefined;
  const [years, months, days, hours, minutes, seconds] = parts.slice(2, 8).map((part = '0') => BigInt(part));
  const length = withFraction(days * DAY + hours * 3600n + minutes * 60n + seconds, parts[8]);
  return parts[1]
    ? durationValue(-years * 12n - months, length.negated())
    : durationValue(years * 12n + months, length);
}

/** September 1696, February 1697, March 1903 and July 1903: from these, months differ most in length. */
const STARTS = [1696n * 12n + 8n, 1697n * 12n + 1n, 1903n * 12n + 2n, 1903n * 12n + 6n];

/** Where a duration ends, from each of XML Schema's four starts. */
export function endsOf({ months, seconds }: Pick<DataValue<'duration'>, 'months' | 'seconds'>): Rational[] {
  return STARTS.map((start) => Rational.of(startOfMonth(start + months)).plus(seconds));
}

/** One duration is shorter than another only if it is so from each start: P1M and P30D have no order. */
export function orderOfDurations(a: DataValue<'duration'>, b: DataValue<'duration'>): number {
  if (a.months === b.months) return a.seconds.compare(b.seconds);
  const others = endsOf(b);
  const signs = endsOf(a).map((end, index) => end.compare(others[index]));
  return signs.every((sign) => sign === signs[0]) ? signs[0] : NaN;
}
