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
import { revolvedVolume } from './revolved-volume.js';
import { revolvedSurfaceArea } from './revolved-surface-area.js';
import { momentOfInertia } from './moment-of-inertia.js';
import { sphericalCompactness } from './spherical-compactness.js';
import { compactness } from './compactness.js';
import { curveValues } from './curve-values.js';
import { integrate } from './integrate.js';
import { l2Norm } from './l2-norm.js';
import { skewness } from './skewness.js';
import { kurtosis } from './kurtosis.js';
import { areaBetweenCurves } from './area-between-curves.js';
import { l2NormBetweenCurves } from './l2-norm-between-curves.js';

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
  revolvedVolume,
  revolvedSurfaceArea,
  momentOfInertia,
  sphericalCompactness,
  compactness,
  curveValues,
  integrate,
  l2Norm,
  skewness,
  kurtosis,
  areaBetweenCurves,
  l2NormBetweenCurves,
];
