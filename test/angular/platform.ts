import '@angular/compiler';
import {
  type EnvironmentProviders,
  type Provider,
  type ProviderToken,
  provideZonelessChangeDetection,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { BrowserTestingModule, platformBrowserTesting } from '@angular/platform-browser/testing';
import { Window } from 'happy-dom';
import { setTimeout } from 'node:timers/promises';

const window = new Window();
// Only what TestBed needs: with a `location` the runtime would take itself for a page.
Object.assign(globalThis, { document: window.document, Node: window.Node });
TestBed.initTestEnvironment(BrowserTestingModule, platformBrowserTesting());

afterEach(() => TestBed.resetTestingModule());
afterAll(() => window.happyDOM.close());

export function startApp(...providers: (Provider | EnvironmentProviders)[]) {
  TestBed.configureTestingModule({ providers: [provideZonelessChangeDetection(), ...providers] });
}

export const get = <Value>(token: ProviderToken<Value>) => TestBed.inject(token);

export const turn = () => new Promise((resolve) => setImmediate(resolve));

export async function until(isReached: () => boolean) {
  // The timer does not keep Jest from exiting after a test that has timed out.
  while (!isReached()) await setTimeout(2, undefined, { ref: false });
}
