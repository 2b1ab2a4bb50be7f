import { inBatches, LIGHT_PART } from '@meshwire/kernels';
import { type Context, defineJob, F32, F64, type Reals } from '@meshwire/mesh';
import { type Formula, OPERATIONS, type Source } from './formula.js';

/** One loop for several formulas. Its code is made of `OPERATIONS` and counters alone: even numbers are passed in. */
export interface Loop {
  code: string;
  constants: number[];
  sources: Source[];
}

/** Operands before what uses them, each once. It keeps its own stack, since a long sum is a deep tree. */
function inOrder(formulas: Formula[]): Formula[] {
  const done = new Set<Formula>();
  const stack = formulas.toReversed();
  for (let formula = stack.at(-1); formula; formula = stack.at(-1)) {
    const waiting = 'operands' in formula ? formula.operands.find((operand) => !done.has(operand)) : undefined;
    if (waiting) stack.push(waiting);
    else done.add(stack.splice(-1)[0]);
  }
  return [...done];
}

export function fuse(formulas: Formula[]): Loop {
  const steps = inOrder(formulas);
  const names = new Map(steps.map((formula, index) => [formula, `v${index}`]));
  const sources = [...new Set(steps.flatMap((step) => (step.operation === 'read' ? [step.source] : [])))];
  const constants: number[] = [];
  const before = sources.map((_, index) => `const s${index} = job.inputs[${index}];`);
  const within: string[] = [];
  for (const step of steps) {
    const define = (value: string) => `const ${names.get(step)} = ${value};`;
    if (step.operation === 'constant') before.push(define(`job.constants[${constants.push(step.value) - 1}]`));
    else if (step.operation === 'read') {
      const { source, component } = step;
      within.push(
        define(
          `s${sources.indexOf(source)}[${source.components === 1 ? 'i' : `${source.components} * i + ${component}`}]`,
        ),
      );
    } else {
      const operand = (_: string, letter: string) => `${names.get(step.operands['abc'.indexOf(letter)])}`;
      within.push(define(OPERATIONS[step.operation].replace(/\$([abc])/g, operand)));
    }
  }
  // x - x is 0 for a finite x alone.
  const isFinite = (some: Formula[]) =>
    some.map((step) => `${names.get(step)} - ${names.get(step)} === 0`).join(' && ') || 'true';
  const code = [
    ...before,
    'const out = job.out;',
    'for (let i = begin; i < end; i++) {',
    ...within,
    ...formulas.map(
      (formula, index) =>
        `out[${formulas.length === 1 ? 'i' : `${formulas.length} * i + ${index}`}] = ${names.get(formula)};`,
    ),
    `if (!(${isFinite(formulas)}) && ${isFinite(steps.filter(({ operation }) => operation === 'read'))}) job.faults++;`,
    '}',
  ];
  return { code: code.join('\n'), constants, sources };
}

interface LoopJob {
  inputs: Reals[];
  constants: Float64Array;
  out: Reals;
  faults: number;
}

type Step = (job: LoopJob, begin: number, end: number) => void;

const MOST_KEPT = 200;
const compiled = new Map<string, Step>();

function stepOf(code: string): Step {
  if (compiled.size >= MOST_KEPT) compiled.clear();
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- `fuse` wrote the code, from none of the user's text
  const step = compiled.get(code) ?? (new Function('job', 'begin', 'end', code) as Step);
  compiled.set(code, step);
  return step;
}

const runLoop = defineJob(
  'expressionLoop',
  ({ code, inputs, constants, out }: Omit<LoopJob, 'faults'> & { code: string }, { begin, end }) => {
    const job = { inputs, constants, out, faults: 0 };
    inBatches(stepOf(code), job, begin, end, 4096);
    return job.faults;
  },
);

/** The values, in float32 where all inputs are, and at how many items finite inputs gave NaN or an infinity. */
export async function evaluateLoop(
  { code, constants }: Loop,
  inputs: Reals[],
  { items, components }: { items: number; components: number },
  context: Context,
): Promise<{ values: Reals; faults: number }> {
  const isSingle = inputs.length > 0 && inputs.every((values) => values instanceof Float32Array);
  const out = context.allocate<Reals>(isSingle ? F32 : F64, items * components);
  const faults = await context.parallel(
    runLoop,
    { code, inputs, constants: Float64Array.from(constants), out },
    items,
    LIGHT_PART,
  );
  return { values: out, faults: faults.reduce((sum, count) => sum + count, 0) };
}
