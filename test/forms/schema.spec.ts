import fc from 'fast-check';
import * as z from 'zod';
import { memberOf } from '../../runtime/core/values.js';
import { writeFiles } from '../support/library.js';
import { refusedLines } from '../support/refused-lines.js';
import { entered, SENT, useForms } from './library.js';

const forms = useForms();
const schemaOf = (method: string, options?: object) => forms.api.formSchema(forms.orders, method, options);
const read = (values: object, options?: object) => schemaOf('addSample', options).parse(values);

function messagesOf(schema: ReturnType<typeof schemaOf>, values: unknown) {
  const { issues = [] } = schema['~standard'].validate(values);
  return Object.fromEntries(issues.map(({ path, message }) => [path.join('.'), message]));
}

const file = new File(['x'], 'a.txt');
const fileList = (...files: File[]) => ({ ...files, length: files.length, [Symbol.toStringTag]: 'FileList' });
const NINE = new Date(2026, 0, 5, 9);

describe('the values of inputs', () => {
  it.each([
    ['text', '007', '007'],
    ['text', 12, '12'],
    ['count', ' 4 ', 4],
    ['count', '0', 0],
    ['gift', 'on', true],
    ['gift', 'false', false],
    ['size', '2', 2],
    ['day', '2026-01-05', '2026-01-05'],
    ['day', NINE, '2026-01-05'],
    ['at', '2026-01-05T09:00', NINE.toISOString()],
    ['at', NINE, NINE.toISOString()],
    ['opens', '09:30', expect.stringMatching(/^09:30:00[+-]\d\d:\d\d$/)],
    ['ids', ['1', '2'], [1, 2]],
    ['ids', '3', [3]],
    ['ids', false, []],
    ['file', fileList(file), file],
    ['files', fileList(file, file), [file, file]],
    ['either', '7', 7],
    ['either', 'true', true],
    ['note', null, null],
    ['child', { gift: false, text: '' }, { gift: false }],
    ['payment', { kind: 'Card', month: '5' }, { kind: 'Card', month: 5 }],
    ['payment', { kind: 'Voucher', month: '5' }, { kind: 'Voucher', month: '5' }],
    ['shape', { radius: '', width: '1', height: '2' }, expect.objectContaining({ width: 1, height: 2 })],
    ['child', { child: { count: '2', day: '' } }, { child: { count: 2 } }],
    ['choices', { name: 'a', parent: '', __typename: 'A' }, { name: 'a', agreed: false, topics: [], parent: null }],
  ])('reads %s from %j', (field, value, expected) => {
    expect(read({ [field]: value })).toEqual({ [field]: expected });
  });

  it('leaves out each optional field that is empty, and a group that is untouched', () => {
    const values = { text: '', note: '', count: NaN, size: null, day: '', at: new Date(NaN), files: fileList() };
    const groups = { choices: { name: '', agreed: false, topics: [] }, file: new File([], '') };
    expect(Object.keys(read({ ...values, ...groups }))).toEqual([]);
  });

  it('clears a nullable field on request', () => {
    expect(read({ text: '', note: '' }, { emptyAsNull: true })).toEqual({ note: null });
  });

  it('gives dates and large integers where the source has them', () => {
    const schema = forms.api.formSchema(new forms.api.DatedRepository(forms.orders.$client), 'addSample');
    const { at, total, child } = schema.parse({
      at: '2026-01-05T09:00',
      total: '9007199254740993',
      child: { total: '5' },
    });
    expect([at, `${total}`, typeof memberOf(child, 'total')]).toEqual([NINE, '9007199254740993', 'bigint']);
    expect(messagesOf(schema, { at: '2026-02-30T09:00', total: '1.5' })).toEqual({
      at: 'Enter a date and a time.',
      total: 'Enter a whole number.',
    });
  });

  it('never throws or changes the values, and reads its own result as it is', () => {
    const schema = schemaOf('addSample');
    const key = fc.constantFrom(
      'text',
      'count',
      'ids',
      'either',
      'choices',
      'payment',
      'shape',
      'child',
      'name',
      'kind',
    );
    const leaf = fc.constantFrom('', '2', '8', 'on', 'Card', null, false, 4);
    const value = fc.oneof(leaf, fc.array(leaf), fc.dictionary(key, leaf), fc.jsonValue({ maxDepth: 2 }));
    const property = fc.property(fc.dictionary(key, value, { maxKeys: 3 }), (values) => {
      const before = JSON.stringify(values);
      const result = schema['~standard'].validate(values);
      expect(JSON.stringify(values)).toBe(before);
      if (result.issues) expect(result.issues.length).toBeGreaterThan(0);
      else expect(schema['~standard'].validate(result.value).issues).toBeUndefined();
    });
    fc.assert(property, { seed: 19, numRuns: 300 });
  });
});

describe('messages', () => {
  it.each([
    ['text', 'too long', 'Enter at most 5 characters.'],
    ['code', 'abc', 'This is not in the expected format.'],
    ['site', 'example', 'Enter a web address, such as https://example.com.'],
    ['count', 'many', 'Enter a number.'],
    ['count', '0x2', 'Enter a number.'],
    ['count', '2.5', 'Enter a whole number.'],
    ['count', '12', 'Enter 10 or less.'],
    ['count', '3', 'Enter a multiple of 2.'],
    ['size', '3', 'Choose one of the options.'],
    ['day', '2026-02-30', 'Enter a date.'],
    ['ids', ['1', 1], 'Each entry must be different.'],
    ['ids', 'x', 'Enter a number.'],
    ['file', 'a.txt', 'Choose a file.'],
    ['either', '3', 'Enter 5 or more.'],
  ])('tells what is wrong with %s of %j', (field, value, message) => {
    expect(messagesOf(schemaOf('addSample'), { [field]: value })).toEqual({ [field]: message });
  });

  const faulty = { email: '', address: { postCode: '1' }, lines: [{ unitPrice: '' }, { unitPrice: '0' }] };

  it('come one for each field, nested and list fields included', () => {
    expect(messagesOf(schemaOf('createOrder'), faulty)).toEqual({
      email: 'This field is required.',
      'address.postCode': 'Enter at least 4 characters.',
      'lines.0.unitPrice': 'This field is required.',
      'lines.1.unitPrice': 'Enter more than 0.',
    });
    expect(messagesOf(schemaOf('createOrder'), { ...entered(), lines: [] })).toEqual({ lines: 'Add at least 1 item.' });
  });

  it('can be replaced, for all fields or for one', () => {
    const messages = {
      required: ({ field }: { field: string }) => (field === 'email' ? 'Wohin sollen wir schreiben?' : undefined),
      minLength: ({ limit }: { limit: number }) => `Mindestens ${limit} Zeichen.`,
      greaterThan: 'Zu wenig.',
    };
    expect(Object.values(messagesOf(schemaOf('createOrder', { messages }), faulty)).sort()).toEqual([
      'Mindestens 4 Zeichen.',
      'This field is required.',
      'Wohin sollen wir schreiben?',
      'Zu wenig.',
    ]);
  });

  it("are the app's own for its own refinement", () => {
    const twice = z
      .object({ a: z.number(), b: z.number() })
      .refine(({ a, b }) => a === b, { path: ['b'], error: 'Differs.' });
    expect(messagesOf(forms.api.formSchema(twice), { a: '1', b: '2' })).toEqual({ b: 'Differs.' });
  });
});

describe("a method's input", () => {
  it('is its body, its input, all its arguments, or those of its template', () => {
    expect(schemaOf('createOrder').parse(entered())).toEqual(SENT);
    expect(schemaOf('addLine').parse({ unitPrice: '2', note: '' })).toEqual({ unitPrice: 2 });
    expect(schemaOf('findOrders').parse({ limit: '5', since: '' })).toEqual({ limit: 5 });
    expect(Object.keys(messagesOf(schemaOf('quickOrder'), { contact: 'ann', lines: [{ unitPrice: '2' }] }))).toEqual([
      'contact',
    ]);
    expect(() => schemaOf('clearOrders')).toThrow('clearOrders takes no arguments');
  });

  it('is refused as a server would refuse it', () => {
    const refusal = { kind: 'VALIDATION', fieldErrors: [{ field: 'limit', message: 'Enter 1 or more.' }] };
    expect(() => schemaOf('findOrders').parse({ limit: '0' })).toThrow(expect.objectContaining(refusal));
  });
});

it('has a list of field errors on every VALIDATION error', () => {
  const { DataError } = forms.api;
  expect([new DataError('VALIDATION', '').fieldErrors, new DataError('SERVER', '').fieldErrors]).toEqual([
    [],
    undefined,
  ]);
});

it('has types that each form library accepts', () => {
  writeFiles(forms.library.folder, {
    'src/program.ts': `
      import { signal } from '@angular/core';
      import { FormControl, FormGroup } from '@angular/forms';
      import { form, submit, validateStandardSchema } from '@angular/forms/signals';
      import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
      import { useFieldArray, useForm } from 'react-hook-form';
      import { useForm as useVeeForm } from 'vee-validate';
      import { reactive } from 'vue';
      import { NewOrderSchema } from './lib/contracts/shop/index.js';
      import { formSchema, isDataError, type OrdersRepository, setFieldErrors, submissionErrors, veeValidateSchema } from './index.js';
      declare const orders: OrdersRepository;
      declare const error: unknown;
      const schema = formSchema(orders, 'createOrder');
      const empty = { email: '', due: '', lines: [{ unitPrice: '' }] };

      const hook = useForm({ resolver: standardSchemaResolver(schema), defaultValues: empty });
      hook.handleSubmit((body) => orders.createOrder({ body }));
      hook.register('lines.0.unitPrice');
      hook.register('lines.0.price'); // no such field
      useFieldArray({ control: hook.control, name: 'lines' });
      setFieldErrors(hook, error);

      setFieldErrors(new FormGroup({ email: new FormControl('') }), error);
      const tree = form(signal(empty), (path) => validateStandardSchema(path, schema));
      void submit(tree, async () => submissionErrors(tree, error).errors);
      setFieldErrors(tree, error); // a signal form

      const vee = useVeeForm({ validationSchema: veeValidateSchema(schema), initialValues: empty });
      vee.handleSubmit((body) => orders.createOrder({ body }));
      setFieldErrors(vee, error);
      setFieldErrors(reactive({ values: empty, errors: {} }), error);

      void orders.addLine({ input: formSchema(orders, 'addLine').parse({}) });
      void orders.findOrders(formSchema(orders, 'findOrders').parse({}));
      formSchema(NewOrderSchema.pick({ email: true })).parse({}).email.trim();
      formSchema(orders, 'createOrder', { messages: { requird: '' } }); // no such message
      if (isDataError(error) && error.kind === 'VALIDATION') error.fieldErrors.map(({ field }) => field);
      if (isDataError(error, 'SERVER')) error.fieldErrors.map(({ field }) => field); // may be absent`,
  });
  expect(refusedLines(forms.library, 'src/program.ts', 'strict')).toEqual([
    'no such field',
    'a signal form',
    'no such message',
    'may be absent',
  ]);
});
