import '@angular/compiler';
import { graphql, rest } from '../transport/protocols.js';
import { conditionalTests } from '../transport/suite/conditional.js';
import { describeTransport } from '../transport/suite/index.js';
import { partialMutationTests } from '../transport/suite/partial-mutation.js';
import { angularSubject } from './subject.js';

describeTransport(angularSubject(rest), (harness) => {
  describe('conditional requests', () => conditionalTests(harness));
});

describeTransport(angularSubject(graphql), (harness) => {
  describe('a mutation that may have partly run', () => partialMutationTests(harness));
});
