import * as z from 'zod';
import { direction, vector, withMeta } from '../define/params.js';

const scale = z.number().positive().describe('Half the height that is visible at the focus.');
const asView = <Schema extends z.ZodType>(schema: Schema) =>
  withMeta(schema, { widget: 'view', section: 'View' }).optional();

export const viewParams = {
  view3d: asView(
    z.strictObject({
      focus: vector().describe('The point that the camera looks at and turns about.'),
      normal: direction().describe('The direction from the focus to the camera.'),
      up: direction().describe('The direction that points up in the picture.'),
      scale,
    }),
  ).describe('The camera for 3D data. Left out, it frames the data.'),
  view2d: asView(
    z.strictObject({ center: z.tuple([z.number(), z.number()]).describe('The point in the middle.'), scale }),
  ).describe('The view of flat data. Left out, it frames the data.'),
};
