export { contour } from './contour.js';
export { type Plane, planeMayMeet } from './field.js';
export { sliceDomain } from './slice.js';
