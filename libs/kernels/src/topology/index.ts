export * from './census.js';
export * from './linearize.js';
export * from './reference-zones.js';
export * from './tuple-table.js';
