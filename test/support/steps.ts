import { onTestFinished } from 'vitest';
import { Budget } from '../../src/base/budget.js';

/** For the rest of this test, each step counts many times, as the embedded engine's own budget lasts half a minute. */
export function runOutOfStepsSooner() {
  const { spend } = Budget.prototype;
  Budget.prototype.spend = function (count) {
    spend.call(this, 30 * count);
  };
  onTestFinished(() => void (Budget.prototype.spend = spend));
}
