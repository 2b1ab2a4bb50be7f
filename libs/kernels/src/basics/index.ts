export * from './bounds.js';
export * from './carry.js';
export * from './compose.js';
export * from './extremes.js';
export * from './parts.js';
export * from './real.js';
export * from './recenter.js';
export * from './zone-nodes.js';
