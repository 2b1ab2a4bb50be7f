import type { Definition } from '../define/node.js';
import { minMax } from './min-max.js';
import { numZones } from './num-zones.js';
import { numNodes } from './num-nodes.js';
import { spatialExtents } from './spatial-extents.js';
import { volume } from './volume.js';
import { area } from './area.js';
import { variableSum } from './variable-sum.js';
import { weightedVariableSum } from './weighted-variable-sum.js';
import { centroid } from './centroid.js';
import { eulerian } from './eulerian.js';
import { watertight } from './watertight.js';
import { cycle } from './cycle.js';
import { time } from './time.js';
import { zonePick } from './zone-pick.js';
import { nodePick } from './node-pick.js';
import { zoneCenter } from './zone-center.js';
import { nodeCoords } from './node-coords.js';

export const queries: Definition[] = [
  minMax,
  numZones,
  numNodes,
  spatialExtents,
  volume,
  area,
  variableSum,
  weightedVariableSum,
  centroid,
  eulerian,
  watertight,
  cycle,
  time,
  zonePick,
  nodePick,
  zoneCenter,
  nodeCoords,
];
