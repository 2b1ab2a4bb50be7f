export * from './basics/index.js';
export * from './topology/index.js';
