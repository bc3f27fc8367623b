import type { IndexExports } from '../support/exports.js';
import { checkWatchers, generateRows } from './watcher-property.js';

test('a watcher shows what the plain call gives, whatever is read, written and delayed', async () => {
  const app = (await generateRows('none')).load<IndexExports>();
  await checkWatchers(20, (fetch) => {
    const repository = new app.RowsRepository(app.createDataClient({ fetch }));
    return {
      call: (method, args, options) => repository[method](args, options),
      watch(method, args, options, show) {
        const watcher = app.watch(repository, method, args, options);
        watcher.subscribe(show);
        return watcher;
      },
    };
  });
}, 600_000);
