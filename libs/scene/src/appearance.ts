/** `#rrggbb`, in sRGB. */
export type Color = string;

/** Turns values into colours. */
export interface ColorMap {
  /** Evenly spaced from `min` to `max`, and blended linearly in sRGB. Values beyond the ends take the ends' colours. */
  colors: Color[];
  min: number;
  max: number;
  scale: 'linear' | 'log';
  nanColor: Color;
}

/** All that can change without new geometry. */
export interface Appearance {
  /** Used where there is no `colorMap`. Left out, it is the window's foreground. */
  color?: Color;
  colorMap?: ColorMap;
  opacity: number;
  lighting: boolean;
  /** In pixels of an image 800 high; larger images scale them. */
  lineWidth: number;
  pointSize: number;
  /** `under` only hides what is behind it, in the background's colour. `over` wins against a surface at the same depth. */
  layer?: 'under' | 'over';
}

interface LegendBase {
  title: string;
  units?: string;
}

export interface GradientLegend extends LegendBase {
  kind: 'gradient';
  colorMap: ColorMap;
  /** The data's own least and greatest value, which may differ from the map's limits. */
  extremes?: [number, number];
}

export interface SwatchLegend extends LegendBase {
  kind: 'swatches';
  /** From the bottom up. A number is formatted by the renderer, with enough digits to tell it from the others. */
  entries: { label: string | number; color: Color }[];
}

export type Legend = GradientLegend | SwatchLegend;
