import type { Subject } from '../subject.js';
import { authTests } from './auth.js';
import { cancellationTests } from './cancellation.js';
import { errorTests } from './errors.js';
import { type Harness, useHarness } from './harness.js';
import { nextJsTests } from './next-js.js';
import { observationTests } from './observation.js';
import { redirectTests } from './redirects.js';
import { retryTests } from './retry.js';
import { sharingTests } from './sharing.js';

/**
 * What every transport must do, through generated code, against a server that misbehaves.
 * @param more Tests of the subject's own, which share its library and servers.
 */
export function describeTransport(subject: Subject, more?: (harness: Harness) => void) {
  describe(subject.name, () => {
    const harness = useHarness(subject);
    describe('auth', () => authTests(harness));
    describe('retry', () => retryTests(harness));
    if (!subject.config) describe('under Next.js', () => nextJsTests(harness));
    describe('redirects', () => redirectTests(harness));
    describe('timeout and cancellation', () => cancellationTests(harness));
    describe('reads in flight', () => sharingTests(harness));
    describe('correlation, locale and events', () => observationTests(harness));
    describe('errors and validation', () => errorTests(harness));
    more?.(harness);
  });
}
