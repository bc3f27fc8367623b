import { graphql } from './protocols.js';
import { promiseSubject } from './subject.js';
import { describeTransport } from './suite/index.js';
import { partialMutationTests } from './suite/partial-mutation.js';

describeTransport(promiseSubject(graphql), (harness) => {
  describe('a mutation that may have partly run', () => partialMutationTests(harness));
});
