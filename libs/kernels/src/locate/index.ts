export * from './nodes.js';
export { ZoneLocator } from './zone-locator.js';
export { type ZoneTree, zoneTreeOf } from './zone-tree.js';
export * from './line-samples.js';
export * from './resample.js';
export { reachOf } from './zone-sampler.js';
