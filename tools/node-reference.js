// Writes docs/nodes.md from the catalogue of the built command. With --check, it fails where that page is out of date.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
const page = join(root, 'docs', 'nodes.md');

const HEADINGS = {
  source: 'Sources',
  operator: 'Operators',
  plot: 'Plots',
  window: 'Windows',
  annotation: 'Annotations',
  query: 'Queries',
  value: 'Values',
  export: 'Export',
};

const code = (value) => `\`${typeof value === 'string' ? value : JSON.stringify(value)}\``;
const isLimit = (value) => value !== undefined && Math.abs(value) < Number.MAX_SAFE_INTEGER;

function numberType({ type, minimum, maximum, exclusiveMinimum, exclusiveMaximum }) {
  const limits = [
    ['≥', minimum],
    ['>', exclusiveMinimum],
    ['≤', maximum],
    ['<', exclusiveMaximum],
  ].filter(([, value]) => isLimit(value));
  return [type === 'integer' ? 'whole number' : 'number', limits.map((limit) => limit.join(' ')).join(', ')]
    .join(' ')
    .trim();
}

function typeOf(schema) {
  if (schema.widget === 'variable') return `${schema.kinds?.join(' or ') ?? 'any'} variable`;
  if (schema.widget === 'color') return 'colour';
  if (schema.enum) return schema.enum.map(code).join(', ');
  if (schema.const !== undefined) return code(schema.const);
  if (schema.anyOf) return schema.anyOf.map(typeOf).join('; or ');
  if (schema.type === 'number' || schema.type === 'integer') return numberType(schema);
  if (schema.prefixItems) return `${schema.prefixItems.length} numbers`;
  if (schema.type === 'array') return `list (${typeOf(schema.items)})`;
  return { boolean: 'true or false', string: 'text', object: 'object' }[schema.type] ?? 'any value';
}

function rowsOf(schema, prefix = '') {
  return Object.entries(schema.properties ?? {}).flatMap(([name, member]) => {
    const cells = [
      code(prefix + name),
      typeOf(member),
      member.default === undefined ? '' : code(member.default),
      member.description ?? '',
    ];
    const nested = member.items?.properties
      ? rowsOf(member.items, `${prefix}${name}.N.`)
      : rowsOf(member, `${prefix}${name}.`);
    return [`| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`, ...nested];
  });
}

function sectionOf({ type, title, summary, inputs, outputs, params }) {
  const sockets = (label, list) =>
    list.length > 0 ? ` ${label}: ${list.map(({ name }) => code(name)).join(', ')}.` : '';
  const picture = `images/nodes/${type}.png`;
  const rows = rowsOf(params);
  return [
    `### ${title}`,
    `${code(type)}. ${summary}${sockets('Inputs', inputs)}${sockets('Outputs', outputs)}`,
    existsSync(join(root, 'docs', picture)) && `![${title}](${picture})`,
    rows.length > 0 && ['| parameter | takes | default | meaning |', '| --- | --- | --- | --- |', ...rows].join('\n'),
  ].filter(Boolean);
}

const command = join(root, 'apps', 'cli', 'bin', 'meshwire.js');
const catalogue = JSON.parse(execFileSync(process.execPath, [command, 'nodes', '--json'], { maxBuffer: 1 << 26 }));
const blocks = Object.entries(HEADINGS).flatMap(([category, heading]) => {
  const nodes = catalogue.filter((node) => node.category === category);
  return nodes.length > 0 ? [`## ${heading}`, ...nodes.flatMap(sectionOf)] : [];
});
const text = `${['# Node reference', '`npm run docs` makes this page from the catalogue.', ...blocks].join('\n\n')}\n`;

if (!process.argv.includes('--check')) writeFileSync(page, text);
else if (readFileSync(page, 'utf8').replaceAll('\r\n', '\n') !== text) {
  console.error('docs/nodes.md is out of date. Run `npm run docs`.');
  process.exitCode = 1;
}
