import '@fontsource-variable/inter/wght.css';
import type { Scene } from '@meshwire/scene';
import { RAISED, SUPERSCRIPTS } from '../layout/numbers.js';
import type { Label, Measure, TextStyle } from '../layout/sheet.js';

const RAISED_RUN = new RegExp(`([${SUPERSCRIPTS}]+)`);
const RAISED_SIZE = 0.72;

const fontOf = (size: number, strong = false) => `${strong ? 600 : 400} ${size}px "Inter Variable", sans-serif`;

/** The font comes in a file for each script. This loads those that a scene's texts need. */
export async function loadFonts({ caption, axes, legends }: Scene): Promise<void> {
  const texts = legends.flatMap((legend) => [
    legend.title,
    legend.units,
    ...(legend.kind === 'swatches' ? legend.entries.map(({ label }) => label) : []),
  ]);
  await document.fonts.load(fontOf(16), ['0', ...caption, ...(axes?.titles ?? []), ...texts].join(''));
}

/** The bundled font lacks most superscript signs, so exponents are set as small, raised digits. */
function runsOf(context: CanvasRenderingContext2D, whole: string, { size, strong }: TextStyle) {
  context.textRendering = 'geometricPrecision';
  return whole.split(RAISED_RUN).flatMap((run, i) => {
    if (run === '') return [];
    const isRaised = i % 2 === 1;
    const text = isRaised ? [...run].map((sign) => RAISED[SUPERSCRIPTS.indexOf(sign)]).join('') : run;
    const font = fontOf(isRaised ? size * RAISED_SIZE : size, strong);
    context.font = font;
    return [{ text, font, rise: isRaised ? size * 0.36 : 0, width: context.measureText(text).width }];
  });
}

export const measureWith =
  (context: CanvasRenderingContext2D): Measure =>
  (text, style) =>
    runsOf(context, text, style).reduce((sum, { width }) => sum + width, 0);

/** A rim in the background's colour keeps the label legible where the data lies behind it. */
export function paintLabel(context: CanvasRenderingContext2D, label: Label, { foreground, background }: Scene): void {
  const { box, size, upright } = label;
  const runs = runsOf(context, label.text, label);
  context.save();
  context.translate(box.x + box.width / 2, box.y + box.height / 2);
  if (upright) context.rotate(-Math.PI / 2);
  context.strokeStyle = background;
  context.lineWidth = size * 0.22;
  context.lineJoin = 'round';
  context.fillStyle = label.color ?? foreground;
  for (const pass of ['strokeText', 'fillText'] as const) {
    context.globalAlpha = pass === 'strokeText' ? 0.7 : (label.opacity ?? 1);
    // In a transparent picture, the rim shows only over the data.
    context.globalCompositeOperation = pass === 'strokeText' ? 'source-atop' : 'source-over';
    let x = -(upright ? box.height : box.width) / 2;
    for (const { text, font, rise, width } of runs) {
      context.font = font;
      context[pass](text, x, size * 0.36 - rise);
      x += width;
    }
  }
  context.restore();
}
