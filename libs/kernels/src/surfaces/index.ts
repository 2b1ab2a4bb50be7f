export * from './decimate.js';
export * from './smooth.js';
export * from './tube.js';
