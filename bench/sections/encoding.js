import { checkCounts, konclude, plainRun } from '../konclude.js';
import { CLASSICAL, compileLubm, LUBM_NEEDS, lubmData, lukasiewicz, ONTOLOGY, titleOf } from '../lubm.js';
import { medians } from '../measure.js';
import { reasoner } from '../needs.js';
import { scratch } from '../places.js';
import { writePlainTable } from '../reduction.js';
import { shown } from '../report.js';

export const encoding = {
  summary: "Konclude on our output against the paper's plain table",
  needs: [...LUBM_NEEDS, reasoner('konclude')],
  async run(report, quick) {
    const setting = lukasiewicz(quick ? 3 : 7);
    const classical = await plainRun(report, CLASSICAL, 1);
    const data = await lubmData(setting);
    const compiled = await compileLubm(setting, [data]);
    await writePlainTable([ONTOLOGY, data], setting, scratch('plain.owx'));
    const [ours, plain] = await medians(
      quick ? 1 : 5,
      () => konclude(compiled),
      () => konclude({ ...compiled, output: scratch('plain.owx') }),
    );
    const right =
      checkCounts(report, setting, ours) &&
      (!ours.rows || !plain.rows || report.checkAnswer('the rows of the plain table', plain.rows, ours.rows));
    report.ratio(`Konclude on our output, ${titleOf(setting)}, against the plain table`, ours, plain, 0.5, { right });
    const runs = { 'the classical data': classical, 'our output': ours, 'the plain table': plain };
    report.table(
      ['Konclude on', 'time', 'CPU time', 'memory'],
      Object.entries(runs).map(([name, run]) => [name, shown(run), shown(run, 'cpu'), shown(run, 'gb')]),
    );
  },
};
