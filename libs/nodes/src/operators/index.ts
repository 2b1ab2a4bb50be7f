import type { Definition } from '../define/node.js';
import { clip } from './clip.js';
import { cone } from './cone.js';
import { cylinder } from './cylinder.js';
import { isovolume } from './isovolume.js';
import { sphereSlice } from './sphere-slice.js';
import { threeSlice } from './three-slice.js';
import { isosurface } from './isosurface.js';
import { slice } from './slice.js';
import { threshold } from './threshold.js';
import { externalSurface } from './external-surface.js';
import { box } from './box.js';
import { displace } from './displace.js';
import { elevate } from './elevate.js';
import { indexSelect } from './index-select.js';
import { inverseGhostZone } from './inverse-ghost-zone.js';
import { merge } from './merge.js';
import { onionPeel } from './onion-peel.js';
import { project } from './project.js';
import { reflect } from './reflect.js';
import { revolve } from './revolve.js';
import { transform } from './transform.js';
import { decimate } from './decimate.js';
import { smooth } from './smooth.js';
import { tube } from './tube.js';
import { resample } from './resample.js';
import { lineout } from './lineout.js';

export const operators: Definition[] = [
  isosurface,
  slice,
  clip,
  cone,
  cylinder,
  isovolume,
  sphereSlice,
  threeSlice,
  threshold,
  externalSurface,
  box,
  displace,
  elevate,
  indexSelect,
  inverseGhostZone,
  merge,
  onionPeel,
  project,
  reflect,
  revolve,
  transform,
  decimate,
  smooth,
  tube,
  resample,
  lineout,
];
