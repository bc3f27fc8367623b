// This file is yours: add exports of your own below.
export * from './index.gen.js';
