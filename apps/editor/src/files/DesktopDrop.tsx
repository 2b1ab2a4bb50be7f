import { UPLOAD_LIMITS } from '@meshwire/dataflow';
import { FileUp, X } from 'lucide-react';
import { useEffect, useState } from 'react';
import { styled } from 'styled-components';
import { notifyOf } from '../state/output.js';
import { IconButton } from '../ui/buttons.js';
import { counted, formatBytes } from '../ui/format.js';
import { floating } from '../ui/menu.js';
import { Faint, Line, Row, Stack } from '../ui/text.js';
import { DROP_HANDLERS } from './drop-handlers.js';
import { filesOf } from './dropped-files.js';
import { useUploads } from './upload.js';

const Veil = styled(Stack)`
  position: fixed;
  z-index: 24;
  inset: 8px;
  align-items: center;
  justify-content: center;
  gap: 6px;
  border: 2px dashed var(--accent);
  border-radius: var(--radius-large);
  background: color-mix(in srgb, var(--panel) 90%, transparent);
  color: var(--text-muted);
  pointer-events: none;

  svg.lucide {
    width: 32px;
    height: 32px;
    color: var(--accent);
  }
  strong {
    color: var(--text);
    font-size: 16px;
    font-weight: 600;
  }
`;

const Corner = styled(Stack)`
  position: fixed;
  z-index: 20;
  right: 16px;
  bottom: calc(var(--bar) + 16px);
  width: 340px;
`;

const Card = styled(Stack)`
  ${floating}
  padding: 6px 6px 12px 12px;
`;

const Track = styled.div`
  height: 4px;
  margin-right: 6px;
  border-radius: 2px;
  background: linear-gradient(var(--accent) 0 0) no-repeat var(--field);
`;

function UploadCards() {
  const uploads = useUploads();
  return (
    <Corner>
      {[...uploads].map(([drop, { files, sentBytes, totalBytes, cancel }]) => {
        const percent = Math.round((100 * sentBytes) / Math.max(1, totalBytes));
        return (
          <Card key={drop}>
            <Row>
              <Line>Uploading {files.length === 1 ? files[0].name : counted(files.length, 'file')}</Line>
              <Faint>
                {formatBytes(sentBytes)} of {formatBytes(totalBytes)}
              </Faint>
              <IconButton label="Cancel the upload" icon={X} onClick={cancel} />
            </Row>
            <Track
              role="progressbar"
              aria-label="Upload"
              aria-valuenow={percent}
              style={{ backgroundSize: `${percent}% 100%` }}
            />
          </Card>
        );
      })}
    </Corner>
  );
}

async function take(transfer: DataTransfer): Promise<void> {
  const files = await filesOf(transfer);
  await DROP_HANDLERS.find(({ takes }) => takes(files))?.open(files);
}

/** Takes files that are dropped anywhere on the page, unless a part of it has taken them. */
export function DesktopDrop() {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const stop = new AbortController();
    let depth = 0;
    const on = (type: 'dragenter' | 'dragleave' | 'dragover' | 'drop', handle: (event: DragEvent) => void) => {
      const listener = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        handle(event);
        event.preventDefault();
        // The dock would take the drop for one of its panels.
        event.stopPropagation();
        setOver(depth > 0);
      };
      addEventListener(type, listener, { capture: true, signal: stop.signal });
    };
    on('dragenter', () => depth++);
    on('dragleave', () => depth--);
    on('dragover', () => (depth = Math.max(1, depth)));
    on('drop', ({ dataTransfer }) => {
      depth = 0;
      take(dataTransfer!).catch(notifyOf);
    });
    return () => stop.abort();
  }, []);
  return (
    <>
      {isOver && (
        <Veil>
          <FileUp />
          <strong>Drop to open</strong>
          Data files, folders or a graph. Data is copied to Meshwire, up to {UPLOAD_LIMITS.bytes / 1e9} GB a file.
        </Veil>
      )}
      <UploadCards />
    </>
  );
}
