export { stampOf } from './file-stamps.js';
export { FileAccess, OutsideRootsError } from './files.js';
export { type EngineOptions, LocalEngine } from './local-engine.js';
export { channelToChild, channelToParent, type ProcessOptions } from './remote/process-channel.js';
export { type Channel, EngineGoneError } from './remote/protocol.js';
export { RemoteEngine } from './remote/remote-engine.js';
export { serveEngine } from './remote/serve-engine.js';
