export { FileAccess, OutsideRootsError } from './files.js';
export { type EngineOptions, LocalEngine } from './local-engine.js';
