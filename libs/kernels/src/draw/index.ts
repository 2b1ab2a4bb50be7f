export * from './local-points.js';
export * from './tessellate.js';
export * from './zone-edges.js';
