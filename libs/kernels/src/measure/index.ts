export * from './shape-functions.js';
export * from './sums.js';
export * from './zone-geometry.js';
