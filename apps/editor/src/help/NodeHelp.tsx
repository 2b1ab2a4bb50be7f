import type { InputSocket, NodeDescription } from '@meshwire/dataflow';
import { styled } from 'styled-components';
import { lookOf, socketColor } from '../ui/kinds.js';
import { Faint, Heading, Row } from '../ui/text.js';
import { mentions, paramEntries } from './reference.js';

const Article = styled.article`
  flex: 1;
  min-height: 0;
  padding: 18px 24px;
  overflow-y: auto;
  line-height: 1.5;
  overflow-wrap: anywhere;
  user-select: text;

  h2 {
    font-size: 17px;
    font-weight: 600;
  }
  h3 {
    margin: 20px 0 6px;
  }
  code {
    color: var(--text-faint);
    font:
      var(--text-small) ui-monospace,
      monospace;
  }
  small {
    display: block;
    color: var(--text-faint);
    font-size: var(--text-small);
  }
`;

const Entry = styled.div`
  display: grid;
  grid-template-columns: 150px minmax(0, 1fr);
  gap: 12px;
  margin: 0 -8px;
  padding: 7px 8px;
  border-top: 1px solid var(--line);

  dt {
    display: flex;
    flex-direction: column;
    font-weight: 500;
  }
  &[data-found='true'] {
    background: var(--accent-soft);
  }
`;

function Sockets({ heading, sockets }: { heading: string; sockets: InputSocket[] }) {
  if (sockets.length === 0) return null;
  return (
    <div>
      <Heading>{heading}</Heading>
      {sockets.map(({ name, type, many, optional }) => (
        <Row key={name} style={{ gap: 6 }}>
          <span style={{ width: 8, height: 8, borderRadius: many ? 2 : 4, background: socketColor(type) }} />
          {name}
          <Faint>{many ? 'any number' : optional && 'optional'}</Faint>
        </Row>
      ))}
    </div>
  );
}

export function NodeHelp({ description, query }: { description: NodeDescription; query: string }) {
  const { type, title, category, summary, aliases, inputs, outputs, params } = description;
  const { icon: Icon, color } = lookOf(category);
  const entries = paramEntries(params);
  return (
    <Article aria-label={title} tabIndex={0}>
      <Row style={{ gap: 8 }}>
        <Icon style={{ color, width: 18, height: 18 }} />
        <h2>{title}</h2>
        <code>{type}</code>
      </Row>
      <p style={{ margin: '8px 0 4px', fontSize: 'var(--text-title)' }}>{summary}</p>
      {aliases.length > 0 && <small>Also found as: {aliases.join(', ')}</small>}
      <Row style={{ alignItems: 'start', gap: 48 }}>
        <Sockets heading="Takes" sockets={inputs} />
        <Sockets heading="Gives" sockets={outputs} />
      </Row>
      {entries.length > 0 && <Heading>Settings</Heading>}
      <dl>
        {entries.map((entry) => (
          <Entry key={entry.name} data-found={mentions(entry, query)}>
            <dt style={{ paddingLeft: 14 * entry.depth }}>
              {entry.label}
              <code>{entry.name}</code>
            </dt>
            <dd>
              {entry.description}
              <small>{entry.facts.join(' · ')}</small>
            </dd>
          </Entry>
        ))}
      </dl>
    </Article>
  );
}
