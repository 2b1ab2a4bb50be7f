export { clip, type Kept } from './clip.js';
export { coneCut } from './cone.js';
export { clipPlanes, clipRange, clipSurface, distanceFrom } from './regions.js';
export { stackCuts } from './stack.js';
