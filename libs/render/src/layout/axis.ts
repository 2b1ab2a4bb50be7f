import type { Pixel } from '../camera/camera.js';
import { formatDistinct, linearTicks, type Ticks } from './numbers.js';
import { type Label, overlap, type Sheet } from './sheet.js';

export interface Axis {
  title: string;
  min: number;
  max: number;
  pixelOf: (value: number) => Pixel;
  /** A unit vector across the axis, towards its labels. */
  outward: Pixel;
}

// In ems.
const TICK = 0.35;
const LABEL_GAP = 0.65;
const TICK_SPACING = 3.4;
const CLEARANCE = 0.45;

/** Round ticks, as many as have room for their labels, and a title beyond them. Gives the labels, to be placed. */
export function layOutAxis(sheet: Sheet, { title, min, max, pixelOf, outward }: Axis): Label[] {
  const { em } = sheet;
  const [start, end] = [pixelOf(min), pixelOf(max)];
  const length = Math.hypot(end[0] - start[0], end[1] - start[1]);
  const beyond = ([x, y]: Pixel, distance: number): Pixel => [x + outward[0] * distance, y + outward[1] * distance];
  const reachOf = ({ box }: Label) => Math.abs(outward[0]) * box.width + Math.abs(outward[1]) * box.height;
  /** The label's nearest corner or side lies at `distance` from the axis. */
  const outside = (label: Label, at: Pixel, distance: number): Label => {
    const [x, y] = beyond(at, distance + reachOf(label) / 2);
    return { ...label, box: { ...label.box, x: x - label.box.width / 2, y: y - label.box.height / 2 } };
  };
  const attempt = (ticks: Ticks) => {
    const labels = ticks.labels.map((text, i) =>
      outside(sheet.label(text, { size: em }, [0, 0], [0, 0]), pixelOf(ticks.values[i]), LABEL_GAP * em),
    );
    return {
      ...ticks,
      labels,
      crowded: labels.some(({ box }, i) => i > 0 && overlap(box, labels[i - 1].box, CLEARANCE * em)),
    };
  };

  let most = Math.min(9, Math.max(3, Math.floor(length / (TICK_SPACING * em)) + 1));
  // One tick alone gives no sense of scale. More are tried, and then the ends.
  while (most < 5 && linearTicks(min, max, most).values.length < 2) most++;
  let ticks = attempt(linearTicks(min, max, most));
  while (ticks.crowded && most > 1) ticks = attempt(linearTicks(min, max, --most));
  if (ticks.values.length < 2) {
    const ends = attempt({ values: [min, max], labels: formatDistinct([min, max]) });
    if (!ends.crowded && ends.labels.every(({ text }) => text.length <= 6)) ticks = ends;
  }

  const style = { size: em * 1.05, strong: true, upright: Math.abs(outward[0]) > 0.9 };
  const note = ticks.note ? ` (${ticks.note})` : '';
  const width = Math.max(length - sheet.measure(note, style), 4 * em);
  const text = (sheet.shorten(title, style, width) + note).trim();
  // A short name reads better level.
  const name = sheet.label(text, { ...style, upright: style.upright && text.length > 2 }, [0, 0], [0, 0]);
  const distance = (LABEL_GAP + 0.35) * em + Math.max(0, ...ticks.labels.map(reachOf));
  const titled = [0.5, 0.35, 0.65, 0.2, 0.8].some((share) =>
    sheet.place(
      outside(name, [start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share], distance),
    ),
  );
  for (const value of ticks.values) sheet.line([pixelOf(value), beyond(pixelOf(value), TICK * em)], 0.85);
  // Without the note, the labels would be wrong numbers.
  return titled || !note ? ticks.labels : [];
}
