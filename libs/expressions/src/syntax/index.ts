export * from './parse.js';
export * from './tree.js';
