// Loads no reader and no node, so a file browser can afford it.
export { isDataFile } from '@meshwire/readers/formats';
