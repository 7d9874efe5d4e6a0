import { expect, test } from 'vitest';
import { XSD } from '../../src/base/namespaces.js';
import { areEqualValues } from '../../src/datatypes/by-value.js';
import { valuesEqualTo } from '../../src/datatypes/equal-values.js';
import { isInRange } from '../../src/datatypes/ranges.js';
import { dataValueOf } from '../../src/datatypes/table.js';

/** Few and near each other, so that many pairs are equal. */
const literalsAround = (days) =>
  days.flatMap((day) =>
    ['', 'Z', '+12:00', '-12:00', '+14:00', '-10:00', '-00:30'].flatMap((zone) => [
      { text: day + zone, datatype: `${XSD}date` },
      ...['00:00:00', '00:30:00', '10:00:00', '12:00:00', '12:00:00.5', '24:00:00'].map((clock) => ({
        text: `${day}T${clock}${zone}`,
        datatype: `${XSD}dateTime`,
      })),
    ]),
  );

test.each([
  ['2020-02-29', '2020-03-01'],
  ['-0001-12-31', '0000-01-01'],
  ['9999-12-31', '10000-01-01'],
])('the range of an instant holds just the equal ones, around %s', (...days) => {
  const literals = literalsAround(days);
  for (const literal of literals) {
    const range = valuesEqualTo(literal);
    expect(
      literals.filter((other) => isInRange(dataValueOf(other), range)),
      literal.text,
    ).toEqual(literals.filter((other) => areEqualValues(other, literal)));
  }
});
