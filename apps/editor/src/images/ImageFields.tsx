import { IMAGE_FORMATS, type ImageFormat, LARGEST_SIDE, MOST_DPI } from '@meshwire/dataflow';
import { Link2, Link2Off } from 'lucide-react';
import { NumberField, Setting, Toggle } from '../export/fields.js';
import { IconButton } from '../ui/buttons.js';
import { Select } from '../ui/Select.js';
import { Faint, Row } from '../ui/text.js';
import { type ImageSettings, resized, SIZE_PRESETS } from './settings.js';
import { useImageSettings } from './state.js';

const FORMATS = Object.keys(IMAGE_FORMATS) as ImageFormat[];

const change = (part: Partial<ImageSettings>) => useImageSettings.setState(part);

function Whole(props: { label: string; value: number; most: number; onChange: (value: number) => void }) {
  const { label, value, most, onChange } = props;
  const limits = { integer: true, minimum: 1, maximum: most };
  return <NumberField label={label} value={value} limits={limits} onChange={(next) => onChange(next ?? value)} />;
}

/** The format, the size and what the picture holds. */
export function ImageFields() {
  const settings = useImageSettings();
  const { format, width, height, aspect, dpi, quality } = settings;
  const inPrint = (perInch: number) => [width, height].map((side) => ((side / dpi) * perInch).toFixed(1)).join(' × ');
  const side = (name: 'width' | 'height', label: string) => (
    <Whole
      label={label}
      value={settings[name]}
      most={LARGEST_SIDE}
      onChange={(length) => change(resized(settings, name, length))}
    />
  );
  return (
    <>
      <Setting label="Format">
        <Row style={{ gap: 6 }}>
          <Select
            label="Format"
            options={FORMATS.map((one) => ({ label: IMAGE_FORMATS[one].title }))}
            chosen={FORMATS.indexOf(format)}
            onChoose={(index) => change({ format: FORMATS[index] })}
          />
          {format === 'jpeg' && (
            <>
              <Faint>quality</Faint>
              <Whole label="Quality" value={quality} most={100} onChange={(next) => change({ quality: next })} />
            </>
          )}
        </Row>
      </Setting>
      <Setting label="Size">
        <Row>
          <Select
            label="Size preset"
            placeholder="Custom"
            options={SIZE_PRESETS.map((preset) => ({
              label: preset.label,
              note: `${preset.width} × ${preset.height}`,
            }))}
            chosen={SIZE_PRESETS.findIndex((preset) => preset.width === width && preset.height === height)}
            onChoose={(index) => {
              const { label, ...size } = SIZE_PRESETS[index];
              change({ ...size, aspect: aspect && size.width / size.height });
            }}
          />
          {side('width', 'Width')}
          <IconButton
            label="Lock the aspect"
            icon={aspect ? Link2 : Link2Off}
            aria-pressed={aspect !== undefined}
            onClick={() => change({ aspect: aspect ? undefined : width / height })}
          />
          {side('height', 'Height')}
        </Row>
      </Setting>
      <Setting label="In print">
        <Row style={{ gap: 6 }}>
          <Whole label="Pixels to the inch" value={dpi} most={MOST_DPI} onChange={(next) => change({ dpi: next })} />
          <Faint>
            dpi makes {inPrint(2.54)} cm, or {inPrint(1)} in
          </Faint>
        </Row>
      </Setting>
      <Setting label="Options">
        <div>
          {IMAGE_FORMATS[format].hasAlpha && (
            <Toggle
              label="Transparent background"
              on={settings.transparent}
              onChange={(transparent) => change({ transparent })}
            />
          )}
          <Toggle
            label="Stereo pair"
            note="An image for each eye."
            on={settings.stereo}
            onChange={(stereo) => change({ stereo })}
          />
          {format === 'png' && (
            <Toggle
              label="Include the graph"
              note="It shows your file paths."
              on={settings.carryGraph}
              onChange={(carryGraph) => change({ carryGraph })}
            />
          )}
        </div>
      </Setting>
    </>
  );
}
