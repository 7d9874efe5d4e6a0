import { plainRun } from '../konclude.js';
import { answerLubm, checkLubmAnswer, CLASSICAL, LUBM_NEEDS, lukasiewicz, titleOf } from '../lubm.js';
import { medians } from '../measure.js';
import { reasoner } from '../needs.js';
import { shown, whole } from '../report.js';

const [SETTING, QUERY] = [lukasiewicz(11), 9];

/** Exit 0 says that the bounds have met, so the answers on copies are proven too, if not against a table. */
const answerCopies = (copies) => answerLubm(SETTING, QUERY, { reasoner: 'embedded', copies, seconds: 240 });

export const embedded = {
  summary: 'the embedded engine on LUBM, from files to answers',
  needs: [...LUBM_NEEDS, reasoner('konclude')],
  async run(report, quick) {
    const [rounds, some, many] = quick ? [1, 2, 3] : [3, 10, 100];
    const classical = await plainRun(report, CLASSICAL, rounds);
    const [one] = await medians(rounds, () => answerCopies(1));
    const right = checkLubmAnswer(report, SETTING, QUERY, one);
    const runs = new Map([
      [1, one],
      [some, await answerCopies(some)],
      [many, await answerCopies(many)],
    ]);
    const what = `query ${QUERY}, ${titleOf(SETTING)}, against Konclude on the classical data`;
    report.ratio(what, one, classical, 3, { right });
    report.limit('its memory', one, 'gb', 1, { right });
    report.ratio(`${some} copies of the data, against one`, runs.get(some), one, 1.2 * some);
    report.limit(`memory for ${many} copies`, runs.get(many), 'gb', 4);
    report.table(
      ['copies', 'answers', 'time', 'CPU time', 'memory'],
      Array.from(runs, ([copies, run]) => [
        copies,
        whole(run.answers),
        shown(run),
        shown(run, 'cpu'),
        shown(run, 'gb'),
      ]),
    );
  },
};
