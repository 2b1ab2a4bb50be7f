import { Eraser, X } from 'lucide-react';
import { useEffect, useRef } from 'react';
import { styled } from 'styled-components';
import { commands } from '../commands/registry.js';
import { useDock } from '../dock/layout.js';
import { useOutput } from '../state/output.js';
import { Button, IconButton } from '../ui/buttons.js';
import { LevelIcon } from '../ui/Callout.js';
import { Faint, Hint } from '../ui/text.js';

const Log = styled.div`
  padding: 4px 0;
  overflow-y: auto;
  user-select: text;

  > div {
    display: flex;
    gap: 8px;
    padding: 3px 12px;
    overflow-wrap: anywhere;
  }
`;

export function OutputPanel() {
  const entries = useOutput((output) => output.entries);
  const log = useRef<HTMLDivElement>(null);
  useEffect(() => {
    log.current?.scrollTo({ top: log.current.scrollHeight });
  }, [entries]);
  return (
    <Log ref={log} role="log">
      {entries.map(({ serial, time, level, text, node }) => (
        <div key={serial}>
          <Faint style={{ marginTop: 1 }}>{time.toLocaleTimeString(undefined, { hour12: false })}</Faint>
          <LevelIcon level={level} />
          <span>
            {text} <Faint>{node}</Faint>
          </span>
        </div>
      ))}
      {entries.length === 0 && <Hint>Warnings and errors are kept here.</Hint>}
    </Log>
  );
}

export function OutputActions() {
  return <IconButton label="Clear the output" icon={Eraser} onClick={() => useOutput.setState({ entries: [] })} />;
}

export function OutputButton() {
  const open = useDock(({ shown }) => shown.includes('output'));
  const count = useOutput(({ entries }) => entries.length);
  const { title, icon: Icon, run } = commands.output;
  return (
    <Button aria-label={title} aria-pressed={open} onClick={run}>
      <Icon />
      {title}
      {count > 0 && <Faint>{count}</Faint>}
    </Button>
  );
}

const Toast = styled.div`
  position: fixed;
  z-index: 25;
  bottom: calc(var(--bar) + 16px);
  left: 50%;
  display: flex;
  gap: 8px;
  max-width: 560px;
  padding: 10px 6px 10px 12px;
  border-radius: var(--radius-large);
  background: var(--raised);
  box-shadow: var(--shadow-float);
  overflow-wrap: anywhere;
  translate: -50%;

  button {
    margin: -5px 0;
  }
`;

const NOTICE_MS = 8000;
const dismiss = () => useOutput.setState({ notice: undefined });

/** The newest refusal, for a few seconds. The Output panel keeps it. */
export function Notice() {
  const notice = useOutput((output) => output.notice);
  useEffect(() => {
    const timer = setTimeout(dismiss, NOTICE_MS);
    return () => clearTimeout(timer);
  }, [notice]);
  return (
    notice && (
      <Toast role="alert">
        <LevelIcon level={notice.level} />
        {notice.text}
        <IconButton label="Dismiss" icon={X} onClick={dismiss} />
      </Toast>
    )
  );
}
