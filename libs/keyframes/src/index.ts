export * from './easing.js';
export * from './interpolate.js';
export * from './track.js';
