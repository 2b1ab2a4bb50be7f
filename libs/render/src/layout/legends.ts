import type { Color, GradientLegend, Legend, SwatchLegend } from '@meshwire/scene';
import { colorAtMiddle, shareOf } from '../color-map.js';
import { formatDistinct, linearTicks, logTicks, type Ticks } from './numbers.js';
import { LINE_HEIGHT, outlineOf, type Rect, type Sheet, type TextStyle } from './sheet.js';

// All in ems.
const BAR_WIDTH = 1.15;
const LABEL_INDENT = BAR_WIDTH + 0.65;
const TALLEST_BAR = 17;
const SWATCH_ROW = 1.45;
const GAP = 1.3;
const MARGIN = 0.9;
const LEAST_HEIGHT = 6;

/** A legend fitted to a height, which can then be put anywhere. */
interface Block {
  width: number;
  height: number;
  put(x: number, y: number): void;
}

const plain = ({ em }: Sheet): TextStyle => ({ size: em });
const small = ({ em }: Sheet): TextStyle => ({ size: Math.max(9, em * 0.85), opacity: 0.72 });

function textBlock(sheet: Sheet, text: string, style: TextStyle): Block {
  return {
    width: sheet.measure(text, style),
    height: style.size * (LINE_HEIGHT + 0.08),
    put: (x, y) => sheet.place(sheet.label(text, style, [x, y], [0, 0])),
  };
}

function stack(blocks: Block[], gap = 0): Block {
  return {
    width: Math.max(0, ...blocks.map(({ width }) => width)),
    height: blocks.reduce((sum, { height }) => sum + height + gap, -gap),
    put(x, y) {
      for (const block of blocks) {
        block.put(x, y);
        y += block.height + gap;
      }
    },
  };
}

function heading(sheet: Sheet, { title, units }: Legend, width: number): Block {
  const style = { size: sheet.em * 1.05, strong: true };
  const whole = units ? `${title} (${units})` : title;
  if (!units || sheet.measure(whole, style) <= width)
    return textBlock(sheet, sheet.shorten(whole, style, width), style);
  return stack([
    textBlock(sheet, sheet.shorten(title, style, width), style),
    textBlock(sheet, sheet.shorten(`(${units})`, plain(sheet), width), plain(sheet)),
  ]);
}

function putBar(sheet: Sheet, box: Rect, colors: Color[]): void {
  sheet.marks.push({ kind: 'bar', box, colors });
  sheet.line(outlineOf(box), 0.35);
}

function ticksOf({ colorMap: { min, max, scale } }: GradientLegend, most: number): Ticks {
  const ticksUpTo = (count: number) => (scale === 'log' ? logTicks : linearTicks)(min, max, count);
  const ticks = ticksUpTo(most);
  if (ticks.values.length < 2 && max > min) return { values: [min, max], labels: formatDistinct([min, max]) };
  // Values in full are easier to read than an offset, as long as they are short.
  const { values, inFull } = ticks;
  return inFull?.every((label) => label.length <= 10) ? { values, labels: inFull } : ticks;
}

function gradient(sheet: Sheet, legend: GradientLegend, width: number, height: number): Block {
  const { em } = sheet;
  const { colorMap, extremes } = legend;
  const head = heading(sheet, legend, width);
  const [least, greatest] = formatDistinct(extremes ?? []);
  let feet = (extremes ? [`max ${greatest}`, `min ${least}`] : []).map((text) => textBlock(sheet, text, small(sheet)));
  if (height < 10 * em || stack(feet).width > width) feet = [];
  const isConstant = !(colorMap.max > colorMap.min);
  const pad = 0.75 * em;
  const fit = (room: number) => {
    const bar = Math.max(em, Math.min(room - 2 * pad, (isConstant ? BAR_WIDTH : TALLEST_BAR) * em));
    return { bar, ticks: ticksOf(legend, Math.min(8, Math.floor(bar / (1.5 * em)) + 1)) };
  };
  const room = height - head.height - stack(feet).height;
  const { bar, ticks } = fit(fit(room).ticks.note ? room - 1.3 * em : room);
  const body: Block = {
    width: LABEL_INDENT * em + Math.max(...ticks.labels.map((label) => sheet.measure(label, plain(sheet)))),
    height: bar + 2 * pad,
    put(x, y) {
      const box = { x, y: y + pad, width: BAR_WIDTH * em, height: bar };
      putBar(sheet, box, isConstant ? [colorAtMiddle(colorMap)] : colorMap.colors);
      ticks.values.forEach((value, i) => {
        const level = box.y + bar * (1 - shareOf(colorMap, value));
        if (!sheet.place(sheet.label(ticks.labels[i], plain(sheet), [x + LABEL_INDENT * em, level], [0, 0.5]))) return;
        sheet.line([
          [x + box.width, level],
          [x + box.width + 0.32 * em, level],
        ]);
      });
    },
  };
  return stack([head, ...(ticks.note ? [textBlock(sheet, ticks.note, small(sheet))] : []), body, ...feet]);
}

function swatches(sheet: Sheet, legend: SwatchLegend, width: number, height: number): Block {
  const { em } = sheet;
  const { entries } = legend;
  const head = heading(sheet, legend, width);
  const numbers = formatDistinct(entries.map(({ label }) => (typeof label === 'number' ? label : NaN)));
  const texts = entries.map(({ label }, i) =>
    typeof label === 'number' ? numbers[i] : sheet.shorten(label, plain(sheet), width - LABEL_INDENT * em),
  );
  const pad = 0.4 * em;
  const row = Math.min(SWATCH_ROW * em, Math.max(em, height - head.height - 2 * pad) / entries.length);
  // Where the rows are too low for text, the swatches close up and only some are labelled.
  const stride = Math.ceil(((LINE_HEIGHT + 0.02) * em) / row);
  const side = stride > 1 ? row : Math.min(BAR_WIDTH * em, row * 0.82);
  const body: Block = {
    width: texts.reduce((most, text) => Math.max(most, sheet.measure(text, plain(sheet))), 0) + LABEL_INDENT * em,
    height: row * entries.length + 2 * pad,
    put(x, y) {
      entries.forEach(({ color }, i) => {
        const level = y + pad + row * (entries.length - i - 0.5);
        const box = { x, y: level - side / 2, width: BAR_WIDTH * em, height: side };
        if (stride > 1) sheet.marks.push({ kind: 'bar', box, colors: [color] });
        else putBar(sheet, box, [color]);
        if (i % stride === 0)
          sheet.place(sheet.label(texts[i], plain(sheet), [x + LABEL_INDENT * em, level], [0, 0.5]));
      });
    },
  };
  return stack([head, body]);
}

/** Stacks the legends down the right side, and gives the width that they take. */
export function layOutLegends(sheet: Sheet, legends: Legend[], background: Color): number {
  const { em } = sheet;
  const widest = Math.min(12 * em, sheet.width * 0.3);
  let room = sheet.height - 2 * MARGIN * em;
  const fitting = (height: number) => Math.floor((height + GAP * em) / ((LEAST_HEIGHT + GAP) * em));
  if (legends.length === 0 || fitting(room) < 1 || widest < 4 * em) return 0;
  if (legends.length > fitting(room)) room -= (GAP + 1.2) * em;
  const shown = legends.slice(0, Math.max(1, fitting(room)));
  const fit = (legend: Legend, height: number) =>
    legend.kind === 'gradient' ? gradient(sheet, legend, widest, height) : swatches(sheet, legend, widest, height);

  // The shortest go first, so that what they leave of their share goes to the others.
  const blocks = shown.map((legend) => fit(legend, room));
  const order = blocks.map((_, i) => i).sort((a, b) => blocks[a].height - blocks[b].height);
  room -= GAP * em * (shown.length - 1);
  order.forEach((index, done) => {
    blocks[index] = fit(shown[index], room / (shown.length - done));
    room -= blocks[index].height;
  });
  if (shown.length < legends.length)
    blocks.push(textBlock(sheet, `${legends.length - shown.length} more`, small(sheet)));

  const column = stack(blocks, GAP * em);
  // In whole steps, so that the picture does not shift whenever a number changes.
  const width = Math.max(5, Math.ceil(column.width / em)) * em + MARGIN * em;
  const [x, y] = [sheet.width - width, (sheet.height - column.height) / 2];
  const panel = { x: x - 0.5 * em, y: y - 0.5 * em, width: width + 0.1 * em, height: column.height + em };
  sheet.marks.push({ kind: 'bar', box: panel, colors: [background], opacity: 0.85, isVeil: true });
  column.put(x, y);
  sheet.reserve(panel);
  return width + 0.5 * em;
}
