// This file is yours: add exports of your own below.
export * from './lib/index.gen.js';
