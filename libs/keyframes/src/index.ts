export * from './easing.js';
export * from './edit.js';
export * from './interpolate.js';
export { type Shape, withinLimits } from './shape.js';
export * from './track.js';
export { dot, squareOn, turnedAbout, unit } from './vectors.js';
