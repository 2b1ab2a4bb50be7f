export * from './nodes.js';
export { ZoneLocator } from './zone-locator.js';
export { type ZoneTree, zoneTreeOf } from './zone-tree.js';
