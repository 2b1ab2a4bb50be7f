export * from './basics/index.js';
