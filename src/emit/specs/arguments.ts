import { recordOrEmpty } from '../../base/json.js';
import { applyTemplate, withValue } from '../../model/apply-template.js';
import type { ArgumentMove, Binding, Operation } from '../../model/operation.js';
import type { Sampler } from '../../model/samples/sampler.js';
import { type Sample, sizeOf } from '../../model/samples/sample.js';
import { valueOfWrongType, wrongProperty } from '../../model/samples/invalid-values.js';
import type { Property, Shape } from '../../model/shape.js';
import { not, objectOf, propertiesOf } from '../../model/shapes.js';
import { spreadCode } from '../code/sample-code.js';
import { wireForm } from './wire-form.js';

export interface Arguments {
  /** What the method is called with. */
  given: object;
  /** Code for invalid arguments, in which `args` stands for the valid ones. Absent where anything goes. */
  invalid?: string;
}

/** Arguments are written out in full, and nobody would read a test with more. */
const MAX_ARGUMENT_VALUES = 1000;

/** An empty or a dot segment would send the request to another route. */
const PATH_SEGMENT = not({ kind: 'enum', values: ['', '.', '..', null, [], {}] });
const WITHOUT_DOT_SEGMENTS = not({ kind: 'string', pattern: { source: '(^|/)\\.\\.?(/|$)|^/+$', flags: '' } });
/** Printable ASCII, without the outer spaces that a header loses or the semicolon that ends a cookie. */
const HEADER_SAFE = not({ kind: 'string', pattern: { source: '[^ -~]|^ | $|;', flags: '' } });

/** As many of the arguments as can be given at once, so that a test misses any that is dropped. */
export function argumentsFor({ operation, args: template }: Binding, sampler: Sampler): Arguments | { reason: string } {
  const { args: shape } = operation;
  if (!shape) return { given: {} };
  const sampleWith = (required: (name: string) => boolean): Sample =>
    sampler.of({ kind: 'intersection', members: [shape, sendable(operation, shape, required, sampler)] }, 'args');
  // Each attempt requires less: every argument, then the body, then only what the schema does.
  const attempts = [() => true, (name: string) => name === 'body', () => false].values().map(sampleWith);
  const sample = attempts.find((each) => 'value' in each) ?? sampleWith(() => false);
  if ('reason' in sample) return sample;
  if (sizeOf(sample.value) > MAX_ARGUMENT_VALUES)
    return { reason: `args needs more than ${MAX_ARGUMENT_VALUES} values` };

  const moves = template?.filter((step) => 'from' in step);
  const backwards = moves?.map((move) => ({ ...move, from: move.to, to: move.from }));
  const given = recordOrEmpty(applyTemplate(backwards, sample.value));
  return {
    given,
    invalid: moves ? invalidMoved(given, moves, sampler) : invalidArguments(shape, sampler),
  };
}

/** What the operation gets for a method's arguments, in their wire form. */
export function wireArguments({ operation, args: template }: Binding, given: unknown, sampler: Sampler): object {
  return operation.args ? recordOrEmpty(wireForm(applyTemplate(template, given), [operation.args], sampler)) : {};
}

/** A value that HTTP can carry for one of an operation's arguments. */
export function argumentSample(operation: Operation, argument: string, shape: Shape, sampler: Sampler): Sample {
  const only = objectOf([{ name: argument, shape, required: true }]);
  const sample = sampler.of(
    { kind: 'intersection', members: [only, sendable(operation, only, () => true, sampler)] },
    'args',
  );
  return 'value' in sample ? { value: recordOrEmpty(sample.value)[argument] } : sample;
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
    if (spansSegments) return { kind: 'intersection', members: [PATH_SEGMENT, WITHOUT_DOT_SEGMENTS] };
    if (place === 'path') return PATH_SEGMENT;
    return place === 'header' || place === 'cookie' ? HEADER_SAFE : { kind: 'unknown' };
  };
  const properties = propertiesOf(args, sampler.definitions);
  // The tests' client has no shared parameters, so each call brings its own.
  const isRequired = (name: string): boolean => required(name) || byArgument.get(name)?.shared?.required === true;
  return objectOf(properties.map(({ name }): Property => ({ name, shape: limitOf(name), required: isRequired(name) })));
}
