export type * from './appearance.js';
export type * from './geometry.js';
export type * from './picture.js';
export type * from './scene.js';
