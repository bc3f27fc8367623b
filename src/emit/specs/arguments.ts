import { applyTemplate, withValue } from '../../model/apply-template.js';
import type { ArgumentMove, Binding, Operation } from '../../model/operation.js';
import type { Sampler } from '../../model/samples/sampler.js';
import { type Sample, sizeOf } from '../../model/samples/value.js';
import { valueOfWrongType, wrongProperty } from '../../model/samples/wrong.js';
import type { Property, Shape } from '../../model/shape.js';
import { objectOf, propertiesOf } from '../../model/shapes.js';
import { spreadCode } from '../code/sample-code.js';
import { wireForm } from './wire-form.js';

export interface Arguments {
  /** What the method is called with. */
  given: object;
  /** Code for invalid arguments, in which `args` stands for the valid ones. Absent where anything goes. */
  invalid?: string;
}

/** Arguments are written out in full, and nobody would read a test with more. */
const HEAVIEST_ARGUMENTS = 1000;

const excluding = (shape: Shape): Shape => ({ kind: 'unknown', rules: [{ kind: 'not', shape }] });
const ROUTE_KEEPING = excluding({ kind: 'enum', values: ['', '.', '..', null, [], {}] });
const WITHOUT_DOT_SEGMENTS = excluding({ kind: 'string', pattern: { source: '(^|/)\\.\\.?(/|$)|^/+$', flags: '' } });
const HEADER_SAFE = excluding({ kind: 'string', pattern: { source: '[^ -~]|^ | $|;', flags: '' } });

/** As many of the arguments as can be given at once, so that a test misses any that is dropped. */
export function argumentsFor({ operation, args: template }: Binding, sampler: Sampler): Arguments | { reason: string } {
  const { args: shape } = operation;
  if (!shape) return { given: {} };
  const sampleWith = (required: (name: string) => boolean): ReturnType<Sampler['of']> =>
    sampler.of({ kind: 'intersection', members: [shape, sendable(operation, shape, required, sampler)] }, 'args');
  const attempts = [() => true, (name: string) => name === 'body', () => false].values().map(sampleWith);
  const sample = attempts.find((each) => 'value' in each) ?? sampleWith(() => false);
  if ('reason' in sample) return sample;
  if (sizeOf(sample.value) > HEAVIEST_ARGUMENTS) return { reason: `args needs more than ${HEAVIEST_ARGUMENTS} values` };

  const moves = template?.filter((step) => 'from' in step);
  const backwards = moves?.map((move) => ({ ...move, from: move.to, to: move.from }));
  const given = applyTemplate(backwards, sample.value) as Record<string, unknown>;
  return {
    given,
    invalid: moves ? invalidMoved(given, moves, sampler) : invalidArguments(shape, sampler),
  };
}

/** What the operation gets for a method's arguments, in the form that it travels in. */
export function wireArguments({ operation, args: template }: Binding, given: unknown, sampler: Sampler): object {
  return operation.args ? (wireForm(applyTemplate(template, given), [operation.args], sampler) as object) : {};
}

/** A value that HTTP can carry for one of an operation's arguments. */
export function argumentSample(operation: Operation, argument: string, shape: Shape, sampler: Sampler): Sample {
  const only = objectOf([{ name: argument, shape, required: true }]);
  const sample = sampler.of(
    { kind: 'intersection', members: [only, sendable(operation, only, () => true, sampler)] },
    'args',
  );
  return 'value' in sample ? { value: Reflect.get(sample.value as object, argument) } : sample;
}

function invalidArguments(shape: Shape, { definitions }: Sampler): string | undefined {
  const wrong = wrongProperty(shape, definitions);
  if (!wrong) return undefined;
  return wrong.value === undefined ? '{}' : spreadCode('args', { [wrong.name]: wrong.value });
}

function invalidMoved(
  given: Record<string, unknown>,
  moves: ArgumentMove[],
  { definitions }: Sampler,
): string | undefined {
  for (const { from, shape } of moves) {
    const [key = '', ...rest] = from;
    const wrong = valueOfWrongType(shape, definitions);
    if (wrong !== undefined) return spreadCode('args', { [key]: withValue(given[key], rest, wrong) });
  }
  return undefined;
}

/** What HTTP demands of arguments beyond their schemas. */
function sendable(operation: Operation, args: Shape, required: (name: string) => boolean, sampler: Sampler): Shape {
  const parameters = operation.protocol === 'http' ? operation.parameters : [];
  const byArgument = new Map(parameters.map((parameter) => [parameter.argument, parameter]));
  const limitOf = (name: string): Shape => {
    const { in: place, spansSegments } = byArgument.get(name) ?? {};
    if (spansSegments) return { kind: 'intersection', members: [ROUTE_KEEPING, WITHOUT_DOT_SEGMENTS] };
    if (place === 'path') return ROUTE_KEEPING;
    return place === 'header' || place === 'cookie' ? HEADER_SAFE : { kind: 'unknown' };
  };
  const properties = propertiesOf(args, sampler.definitions);
  // The tests' client has no shared parameters, so each call brings its own.
  const isRequired = (name: string): boolean => required(name) || byArgument.get(name)?.shared?.required === true;
  return objectOf(properties.map(({ name }): Property => ({ name, shape: limitOf(name), required: isRequired(name) })));
}
