import { rest } from './protocols.js';
import { promiseSubject } from './subject.js';
import { conditionalTests } from './suite/conditional.js';
import { describeTransport } from './suite/index.js';

describeTransport(promiseSubject(rest), (harness) => {
  describe('conditional requests', () => conditionalTests(harness));
});
