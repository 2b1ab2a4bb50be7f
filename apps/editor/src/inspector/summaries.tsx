import { brief, type DataSummary } from '@meshwire/dataflow';
import { Fragment } from 'react';
import { styled } from 'styled-components';
import { formatState, formatValue, labelOf } from '../ui/format.js';
import { Faint, Line, Row } from '../ui/text.js';
import { Section } from './Section.js';

const List = styled.dl`
  display: grid;
  grid-template-columns: 86px minmax(0, 1fr);
  row-gap: 5px;
  padding-right: 8px;
  font-variant-numeric: tabular-nums;
  overflow-wrap: anywhere;
  user-select: text;

  dt {
    color: var(--text-muted);
  }
`;

function Facts({ facts }: { facts: [name: string, value: string][] }) {
  return (
    <List>
      {facts.map(([name, value]) => (
        <Fragment key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </Fragment>
      ))}
    </List>
  );
}

/** With every digit, as these are the numbers that get copied. */
export function ResultSummary({ result }: { result: object }) {
  return (
    <Section heading="Result">
      <Facts facts={Object.entries(result).map(([name, value]) => [labelOf(name), formatValue(value, String)])} />
    </Section>
  );
}

export function DataSummaryView({ data }: { data: DataSummary }) {
  const { meshName, spatialDimension, zones, domainCount, bounds, states, state, variables } = data;
  const facts: [string, string][] = [
    ['Mesh', `${meshName}, ${spatialDimension}D`],
    ['Zones', zones.toLocaleString('en')],
    ['Domains', domainCount.toLocaleString('en')],
  ];
  if (states.length > 1)
    facts.push(['State', [state, formatState(states[state] ?? {})].filter((part) => part !== '').join(' · ')]);
  for (let axis = 0; bounds && axis < spatialDimension; axis++) {
    facts.push(['XYZ'[axis], `${brief(bounds.min[axis])} to ${brief(bounds.max[axis])}`]);
  }
  return (
    <>
      <Section heading="Data">
        <Facts facts={facts} />
      </Section>
      {variables.length > 0 && (
        <Section heading="Variables">
          {variables.map(({ name, kind, centering, units }) => (
            <Row key={name} style={{ paddingRight: 8 }}>
              <Line title={name} style={{ userSelect: 'text' }}>
                {name} <Faint>{units}</Faint>
              </Line>
              <Faint>
                {centering} {kind}
              </Faint>
            </Row>
          ))}
        </Section>
      )}
    </>
  );
}
