import { EYE_DISTANCE, NEAREST } from '../camera/camera.js';
import type { Batch } from './batches.js';

// Positions are in view space (see `toViewSpace`), so their sizes are near 1 whatever the data's are.
// vtk.js fills in its two markers, and rewrites `attribute`, `varying` and `gl_FragData` for GLSL 3.

const SHARED = `
const float EYE = ${EYE_DISTANCE.toFixed(4)};
const float NEAREST = ${NEAREST.toFixed(4)};
uniform float perspective;
uniform float thickness;
varying vec3 position;
varying vec3 facing;
varying vec2 value;
`;

const VERTEX = `
attribute vec4 vertexMC;
attribute vec3 facingMC;
attribute vec4 otherEndMC;
attribute vec2 valueMC;
uniform vec3 packedScale;
uniform vec3 packedShift;
uniform mat3 rotation;
uniform vec3 origin;
uniform float perScale;
uniform vec4 lens;
uniform vec2 halfSize;

vec3 inView(vec3 point) { return rotation * (point * perScale + origin); }

vec4 inClip(vec3 point) {
  float w = 1.0 - perspective * point.z / EYE;
  // This z only cuts off what is too near. The fragment shader gives the depth.
  return vec4(point.xy * lens.xy + lens.zw * w, perspective * (w - 2.0 * NEAREST / EYE) * 0.5 - 0.5 * w, w);
}

void main() {
  position = inView(vertexMC.xyz / packedScale + packedShift);
  facing = vec3(0.0);
  value = vec2(0.0);
#ifdef HAS_FACING
  facing = rotation * facingMC;
#endif
#ifdef HAS_VALUE
  value = valueMC;
#endif
#ifdef LINES
  vec3 other = inView(otherEndMC.xyz);
  float limit = EYE - 2.0 * NEAREST;
  if (perspective > 0.0) {
    if (position.z > limit && other.z < limit) position = mix(position, other, (position.z - limit) / (position.z - other.z));
    else if (other.z > limit && position.z < limit) other = mix(other, position, (other.z - limit) / (other.z - position.z));
  }
  vec4 here = inClip(position);
  vec4 there = inClip(other);
  vec2 along = (there.xy / there.w - here.xy / here.w) * halfSize;
  along = length(along) > 0.0 ? normalize(along) : vec2(0.0);
  // Each end reaches a little past its vertex, which closes the gap at a bend.
  vec2 spread = vec2(-along.y, along.x) * otherEndMC.w - 0.5 * along;
  gl_Position = here + vec4(spread * 0.5 * thickness / halfSize * here.w, 0.0, 0.0);
#else
  gl_Position = inClip(position);
  gl_PointSize = thickness;
#endif
}
`;

const FRAGMENT = `
//VTK::Output::Dec
uniform vec4 solid;
uniform float mapped;
uniform vec3 mapping;
uniform vec3 nanColor;
uniform sampler2D colorTable;
uniform float lit;
uniform vec2 depthRange;
uniform float depthBias;
uniform float slopeBias;
uniform float pixelSize;

vec3 mappedColor() {
  if (value.y > 0.0) return nanColor;
  float share = value.x * mapping.x + mapping.y;
  if (mapping.z > 0.0) share = share > 0.0 ? 0.5 + mapping.z * log(share) : 0.0;
  float count = float(textureSize(colorTable, 0).x);
  return textureLod(colorTable, vec2((clamp(share, 0.0, 1.0) * (count - 1.0) + 0.5) / count, 0.5), 0.0).rgb;
}

// White key, fill and head lights that move with the camera. They never brighten a colour, and keep its hue.
float brightness(vec3 normal) {
  float key = max(0.0, dot(normal, normalize(vec3(-0.42, 0.62, 0.66))));
  float fill = max(0.0, dot(normal, normalize(vec3(0.7, -0.25, 0.67))));
  return min(1.0, 0.44 + 0.38 * key + 0.13 * fill + 0.26 * max(0.0, normal.z));
}

void main() {
  float pixel = pixelSize * (1.0 - perspective * position.z / EYE);
  float z = position.z;
  float light = 1.0;
#ifdef TRIANGLES
  vec3 across = dFdx(position) / pixel;
  vec3 upward = dFdy(position) / pixel;
  vec3 plane = normalize(cross(across, upward));
  // Both sides are lit, whichever way the triangle is wound.
  vec3 normal = length(facing) > 0.01 ? normalize(dot(facing, plane) < 0.0 ? -facing : facing) : plane;
  light = brightness(normal);
  // A line has one depth across its width, so a sloping surface steps back far enough to clear all of it.
  z -= slopeBias * pixel * min(length(vec2(across.z, upward.z)), 8.0);
#endif
#ifdef DOTS
  vec2 offset = vec2(2.0, -2.0) * (gl_PointCoord - 0.5);
  if (dot(offset, offset) > 1.0) discard;
  vec3 normal = vec3(offset, sqrt(1.0 - dot(offset, offset)));
  light = brightness(normal);
  z += (1.0 + normal.z) * 0.5 * thickness * pixel;
#endif
  float depth = clamp((depthRange.x - z) * depthRange.y + depthBias, 0.0, 1.0);
  gl_FragDepth = depth;
  vec3 color = (mapped > 0.0 ? mappedColor() : solid.rgb) * (lit > 0.0 ? light : 1.0);
  // vtk.js blends translucent layers as a weighted mean. Nearer ones weigh more.
  float weight = solid.a < 1.0 ? solid.a * (1.0 + 200.0 * pow(1.0 - depth, 5.0)) : 1.0;
  gl_FragData[0] = vec4(color * weight, solid.a);
  gl_FragData[1] = vec4(weight, 0.0, 0.0, 0.0);
}
`;

export function shadersFor({ primitive, attributes }: Batch): { vertex: string; fragment: string } {
  const flags = [primitive.toUpperCase(), attributes.facing && 'HAS_FACING', attributes.value && 'HAS_VALUE'];
  const head = ['//VTK::System::Dec', ...flags.flatMap((flag) => (flag ? [`#define ${flag}`] : [])), SHARED].join('\n');
  return { vertex: head + VERTEX, fragment: head + FRAGMENT };
}
