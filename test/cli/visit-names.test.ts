import { expect, test } from 'vitest';
import { matchingNodes } from '../../apps/editor/src/library/matching.js';
import { definitions } from '../../libs/nodes/src/index.js';

const catalogue = definitions.map(({ description }) => description);
const first = (name) => matchingNodes(catalogue, name)[0]?.type;

const OPERATORS =
  'Box, Clip, Cone, Cylinder, Decimate, Displace, Elevate, External Surface, Index Select, Inverse Ghost Zone, ' +
  'Isosurface, Isovolume, Lineout, Merge, OnionPeel, Project, Reflect, Resample, Revolve, Slice, Smooth, ' +
  'SphereSlice, ThreeSlice, Threshold, Transform, Tube';

const QUERIES = {
  '2D area': 'area',
  '3D surface area': 'area',
  'Spherical compactness factor': 'sphericalCompactness',
  Pick: 'zonePick',
  PickByNode: 'nodePick',
  PickByZone: 'zonePick',
};

const QUERIES_BY_TYPE =
  'Area Between Curves, Centroid, Compactness, Cycle, Eulerian, Integrate, Kurtosis, L2Norm, L2Norm Between Curves, ' +
  'MinMax, Moment of Inertia, NodeCoords, NodePick, NumNodes, NumZones, Revolved surface area, Revolved volume, ' +
  'Skewness, SpatialExtents, Time, Variable Sum, Watertight, Weighted Variable Sum, ZoneCenter';

const typeOf = (kind, name) => `${kind}.${name.replaceAll(' ', '')}`.toLowerCase();

test("VisIt's name for an operator or a query finds that node first", () => {
  for (const name of OPERATORS.split(', ')) expect.soft(first(name)?.toLowerCase()).toBe(typeOf('operator', name));
  for (const name of QUERIES_BY_TYPE.split(', ')) expect.soft(first(name)?.toLowerCase()).toBe(typeOf('query', name));
  for (const [name, type] of Object.entries(QUERIES)) expect.soft(first(name)).toBe(`query.${type}`);
});

test('a name that two kinds of node share is told apart by its kind', () => {
  for (const { type, category } of catalogue.filter((one) => ['plot', 'operator', 'query'].includes(one.category))) {
    expect.soft(first(`${type.split('.').at(-1)} ${category}`)).toBe(type);
  }
});
