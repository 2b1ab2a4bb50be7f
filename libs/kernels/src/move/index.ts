export * from './affine.js';
export * from './coordinates.js';
export * from './flatten.js';
export * from './flip.js';
export * from './matrices.js';
export * from './revolve.js';
export * from './shift.js';
