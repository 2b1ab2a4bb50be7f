export * from './context.js';
export * from './cube.js';
