import type { Definition } from './define/node.js';
import { operators } from './operators/index.js';
import { plots } from './plots/index.js';
import { queries } from './queries/index.js';
import { sources } from './sources/index.js';
import { values } from './values/index.js';
import { windows } from './windows/index.js';

/** The catalogue, in the order in which the palette shows it. */
export const definitions: Definition[] = [...sources, ...operators, ...plots, ...windows, ...queries, ...values];
