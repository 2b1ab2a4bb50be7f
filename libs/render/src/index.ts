export type { Arrays, FetchArrays } from './array-cache.js';
export type { Size } from './layout/layout.js';
export type { DrawOptions } from './paint/picture.js';
export { type CanvasOptions, createStage, type Stage, type StageOptions } from './stage.js';
export type { View, ViewChange, ViewOptions } from './view/view.js';
