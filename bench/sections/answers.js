import { plainRun } from '../konclude.js';
import { answerLubm, checkLubmAnswer, godel, LUBM_NEEDS, lubmQueries, lukasiewicz, titleOf } from '../lubm.js';
import { reasoner } from '../needs.js';

export const answers = {
  summary: 'ranked answers through Konclude against one plain run',
  needs: [...LUBM_NEEDS, reasoner('konclude')],
  async run(report, quick) {
    for (const setting of quick ? [lukasiewicz(3)] : [lukasiewicz(3), godel(11)]) {
      const plain = await plainRun(report, setting, quick ? 1 : 3);
      for (const query of quick ? [9] : lubmQueries().keys()) {
        const run = await answerLubm(setting, query, { reasoner: 'konclude', seconds: 10 * plain.seconds });
        const right = checkLubmAnswer(report, setting, query, run);
        report.ratio(`query ${query}, ${titleOf(setting)}`, run, plain, 5, { right });
      }
    }
  },
};
