import { isVideoFormat, LARGEST_SIDE, MOVIE_FORMATS, type MovieFormat } from '@meshwire/dataflow';
import { Plus, X } from 'lucide-react';
import { Button, IconButton } from '../ui/buttons.js';
import { Select } from '../ui/Select.js';
import { Faint, Row } from '../ui/text.js';
import type { DraftOutput } from './draft.js';
import { NumberField } from '../export/fields.js';

const FORMATS = Object.keys(MOVIE_FORMATS) as MovieFormat[];
const FORMAT_OPTIONS = FORMATS.map((format) => ({
  label: MOVIE_FORMATS[format].title + (isVideoFormat(format) ? '' : ' frames'),
}));

const SIZES = [
  { label: 'Small', width: 640, height: 360 },
  { label: 'HD', width: 1280, height: 720 },
  { label: 'Full HD', width: 1920, height: 1080 },
  { label: '4K', width: 3840, height: 2160 },
  { label: 'Square', width: 1080, height: 1080 },
];
const SIZE_OPTIONS = SIZES.map(({ label, width, height }) => ({ label, note: `${width}×${height}` }));

const SIDE = { integer: true, minimum: 1, maximum: LARGEST_SIDE };
const MOST_OUTPUTS = 8;

export function OutputRows({ outputs, onChange }: { outputs: DraftOutput[]; onChange: (all: DraftOutput[]) => void }) {
  const unused = FORMATS.find((format) => outputs.every((output) => output.format !== format)) ?? 'mp4';
  return (
    <>
      {outputs.map((output, index) => {
        const { format, width, height } = output;
        const change = (part: Partial<DraftOutput>) => onChange(outputs.with(index, { ...output, ...part }));
        return (
          <Row key={index} role="group" aria-label={`Output ${index + 1}`}>
            <Select
              label="Format"
              options={FORMAT_OPTIONS}
              chosen={FORMATS.indexOf(format)}
              onChoose={(chosen) => change({ format: FORMATS[chosen] })}
            />
            <Select
              label="Size"
              placeholder="Custom"
              options={SIZE_OPTIONS}
              chosen={SIZES.findIndex((size) => size.width === width && size.height === height)}
              onChoose={(chosen) => change({ width: SIZES[chosen].width, height: SIZES[chosen].height })}
            />
            <NumberField label="Width" value={width} limits={SIDE} onChange={(side) => change({ width: side })} />
            <Faint>×</Faint>
            <NumberField label="Height" value={height} limits={SIDE} onChange={(side) => change({ height: side })} />
            <IconButton
              label="Remove this output"
              icon={X}
              disabled={outputs.length === 1}
              onClick={() => onChange(outputs.toSpliced(index, 1))}
            />
          </Row>
        );
      })}
      <Button
        style={{ alignSelf: 'start' }}
        disabled={outputs.length >= MOST_OUTPUTS}
        onClick={() => onChange([...outputs, { ...outputs[outputs.length - 1], format: unused }])}
      >
        <Plus />
        Add a format or size
      </Button>
    </>
  );
}
