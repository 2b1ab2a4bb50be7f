export * from './basics/index.js';
export * from './clip/index.js';
export * from './cut/index.js';
export * from './locate/index.js';
export * from './measure/index.js';
export * from './topology/index.js';
export * from './draw/index.js';
export * from './move/index.js';
