import { describe, expect, it } from 'vitest';
import { answer, read } from '../../src/index.js';
import { at, ofn, QUIET } from '../real/support.js';
import { hasChromium, pageOpener } from '../support/chromium.js';
import { fixture } from '../support/outside.js';

const HOTELS = ['hotels.ofn', 'hotels.csv'].map((name) => fixture('hotels', name));

describe.skipIf(!hasChromium)('the page in Chromium', { timeout: 120_000 }, () => {
  const openPage = pageOpener();
  const open = async (inputs, query, width, options) =>
    openPage((await answer(await read(inputs, QUIET), query, { ...QUIET, ...options, html: true })).html, width);

  it.each([1280, 375])('shows the ranking as bars that open to their steps, at a width of %i', async (width) => {
    const { page, faults } = await open(HOTELS, 'q(?x) :- Good(?x)', width);
    const shares = await page
      .locator('.meter')
      .evaluateAll((all) =>
        all.map(
          (meter) => meter.querySelector('.bar').getBoundingClientRect().width / meter.getBoundingClientRect().width,
        ),
      );
    expect(shares.map((share) => share.toFixed(2))).toEqual(['0.65', '0.50']);
    const step = page.getByText('Cheap(Belvédère)');
    expect(await step.isVisible()).toBe(false);
    await page.locator('summary').nth(1).click();
    expect(await step.isVisible()).toBe(true);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(width);
    expect(faults).toEqual([]);
  });

  it('lets no label turn the direction of what follows it', async () => {
    const body = `ClassAssertion(${at(0.8)} :A :a) SubClassOf(${at(0.9)} :A :B) DataPropertyAssertion(:p :a "x\u202Ey")
      AnnotationAssertion(rdfs:label :a "שלום") AnnotationAssertion(rdfs:label :B "טוב")`;
    const { page } = await open(ofn(body, 't'), 'q(?x, ?v) :- B(?x), p(?x, ?v)', 1280, { labels: true });
    expect(await page.locator('summary bdi').allTextContents()).toEqual(['שלום', String.raw`x\u202ey`]);
    const [fact, degree] = await Promise.all(
      ['li > code', 'li > .degree'].map((selector) => page.locator(selector).first().boundingBox()),
    );
    expect(degree.x).toBeGreaterThanOrEqual(fact.x + fact.width);
  });

  it('marks each value on its curve, also one far from the slope', async () => {
    const { page } = await open(
      HOTELS,
      'q(?x) :- price(?x, ?p) score rightshoulder(?p, 1, 2) + triangular(?p, 90, 130, 170)',
    );
    for (const row of await page.locator('summary').all()) await row.click();
    const marks = await page.locator('figure svg').evaluateAll((plots) =>
      plots.map((plot) => {
        const mark = plot.querySelector('.mark');
        const point = { x: mark.cx.baseVal.value, y: mark.cy.baseVal.value };
        return [mark.textContent, plot.querySelector('.curve').isPointInStroke(point)];
      }),
    );
    expect(marks).toEqual(['139.5: 1', '139.5: 0.7625', '100: 1', '100: 0.25'].map((title) => [title, true]));
  });

  it('shows markup in labels, values and the query as text', async () => {
    const body = 'DataPropertyAssertion(:p :a "<b>x</b>") AnnotationAssertion(rdfs:label :a "<i>a</i>")';
    const { page, faults } = await open(ofn(body, '<u>.ofn'), 'q(?x) :- p(?x, "<b>x</b>")', 1280, { labels: true });
    expect(await page.locator('summary span').textContent()).toBe('<i>a</i>');
    expect(await page.locator('li').first().textContent()).toContain(`p('<i>a</i>', "<b>x</b>")`);
    expect(await page.locator('b, i, u').count()).toBe(0);
    expect(faults).toEqual([]);
  });
});
