export { datasetOf, variablesByName } from './dataset.js';
export { FORMATS } from './formats.js';
export { openDatabase, type OpenState } from './open.js';
export type { MeshOutline, StoredMesh } from './reader.js';
