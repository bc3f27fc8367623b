// This file is yours: add exports of your own below.
export * from './lib/testing/index.gen.js';
