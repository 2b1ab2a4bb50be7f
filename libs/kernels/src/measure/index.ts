export * from './compactness.js';
export * from './curves.js';
export * from './inertia.js';
export * from './revolved.js';
export * from './shape-functions.js';
export * from './sums.js';
export * from './zone-geometry.js';
