import { crispify } from '../measure.js';
import { publicData, reasoner } from '../needs.js';
import { shared } from '../places.js';
import { shown } from '../report.js';
import { parseTsv } from '../tables.js';

const [WINE, MATCHMAKING] = ['official-FuzzyWine-1.0.owl', 'official-matchmaking.owl'];

export const wild = {
  summary: 'the official Fuzzy Wine and matchmaking files',
  needs: [publicData('wild', WINE), publicData('wild', MATCHMAKING), reasoner('hermit')],
  async run(report, quick) {
    const ask = (command, file, ...args) =>
      crispify([command, shared('wild', file), ...args, ...(quick ? ['--chain', 3] : [])], { seconds: 60 });
    const rank = (engine) =>
      ask('answer', WINE, '-q', 'q(?x) :- HighPriceWine(?x)', '--format', 'tsv', '--reasoner', engine);
    const [embedded, hermit] = [await rank('embedded'), await rank('hermit')];
    const match = await ask('degree', MATCHMAKING, '--satisfiable', 'Objective');
    const right =
      Boolean(embedded.failure || hermit.failure) || report.checkAnswer('the wines', embedded.stdout, hermit.stdout);
    report.ratio('the embedded engine on Fuzzy Wine, against HermiT', embedded, hermit, 0.2, { right });
    report.checkRuns('matchmaking', match);
    const wines = `${parseTsv(embedded.stdout).length} wines`;
    report.table(
      ['question', 'answer', 'time', 'memory'],
      [
        ['Fuzzy Wine: rank by `HighPriceWine`', wines, shown(embedded), shown(embedded, 'gb')],
        ['matchmaking: `--satisfiable Objective`', match.stdout, shown(match), shown(match, 'gb')],
      ],
    );
  },
};
