export * from '../base/json-file.js';
