import '@angular/compiler';
import { signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { FormBuilder } from '@angular/forms';
import { disabled, type FieldTree, form, submit, validateStandardSchema } from '@angular/forms/signals';
import { createElement as h } from 'react';
import type { UseFormReturn } from 'react-hook-form';
import type { FieldContext, FormContext } from 'vee-validate';
import type { PlainForm } from '../../runtime/core/forms/plain-form.js';
import type { FormSchema } from '../../runtime/index.js';
import { startApp } from '../angular/platform.js';
import { eventually, installDom, render, unmountAll } from '../react/dom.js';
import { entered, SENT, UNMATCHED, useForms } from './library.js';

const forms = useForms();
let schema: FormSchema<Record<string, unknown>>;

const SHOWN = {
  email: 'Taken. Blocked.',
  tags: 'No such tag.',
  'address.postCode': 'Unknown.',
  lines: 'Too heavy.',
  'lines.1.unitPrice': 'Too low.',
};
const INPUTS = ['email', 'due', 'tags', 'address.postCode', 'lines.0.unitPrice', 'lines.1.unitPrice'];
const NOT_A_NUMBER = { 'lines.0.unitPrice': 'Enter a number.' };

/** The messages that a form has for its inputs and its list. */
function messagesBy(messageAt: (name: string) => unknown) {
  return Object.fromEntries([...INPUTS, 'lines'].map((name) => [name, messageAt(name)]).filter(([, text]) => text));
}
/** What a dotted name leads to in a tree of errors or of fields. */
const at = (tree: object, name: string) =>
  name.split('.').reduce<object | undefined>((parent, key) => parent && Reflect.get(parent, key), tree);

beforeAll(async () => {
  await installDom();
  const { Element, HTMLElement, SVGElement } = window;
  Object.assign(globalThis, { Element, HTMLElement, SVGElement });
});
beforeEach(() => void (schema = forms.api.formSchema(forms.orders, 'createOrder')));

it('works with react-hook-form', async () => {
  const { useFieldArray, useForm } = jest.requireActual('react-hook-form');
  const { standardSchemaResolver } = jest.requireActual('@hookform/resolvers/standard-schema');
  const focused: string[] = [];
  let hook!: UseFormReturn;
  let shown = {};
  function Form() {
    // `Coupon` has a value, but no input.
    hook = useForm({ resolver: standardSchemaResolver(schema), defaultValues: { ...entered(), coupon: '' } });
    useFieldArray({ control: hook.control, name: 'lines' });
    const { errors } = hook.formState;
    shown = messagesBy((name) => at(errors, name === 'lines' ? 'lines.root.message' : `${name}.message`));
    const inputs = INPUTS.map((name) => {
      const { ref, ...props } = hook.register(name);
      const watched = (input: HTMLInputElement | null) =>
        ref(input && Object.assign(input, { focus: () => focused.push(name) }));
      if (name !== 'tags') return h('input', { key: name, ...props, ref: watched });
      return ['gift', 'rush'].map((value) => h('input', { key: value, ...props, ref, type: 'checkbox', value }));
    });
    return h('form', null, inputs, 'Order');
  }
  await render(h(Form)).shows('Order');
  let unmatched: unknown;
  const send = () =>
    hook.handleSubmit((body: unknown) =>
      forms.orders.createOrder({ body }).catch((error: unknown) => (unmatched = forms.api.setFieldErrors(hook, error))),
    )();

  await send();
  await eventually(() => expect(shown).toEqual(SHOWN));
  expect([forms.sent, unmatched, focused[0]]).toEqual([[{ ...SENT, coupon: undefined }], UNMATCHED, 'email']);

  hook.setValue('lines.0.unitPrice', 'two');
  await send();
  await eventually(() => expect(shown).toEqual(NOT_A_NUMBER));
  unmountAll();
});

it("works with Angular's reactive forms", async () => {
  const build = new FormBuilder();
  const { address, lines, tags, ...rest } = entered();
  const group = build.group({
    ...rest,
    tags: build.control(tags),
    address: build.group(address),
    lines: build.array(lines.map((line) => build.group(line))),
    coupon: build.control({ value: '', disabled: true }),
  });
  const send = async () => forms.orders.createOrder({ body: schema.parse(group.value) });
  const shown = () => messagesBy((name) => group.get(name)?.touched && group.get(name)?.errors?.['fieldError']);

  expect(await send().catch((error) => forms.api.setFieldErrors(group, error))).toEqual(UNMATCHED);
  expect([forms.sent, shown(), group.valid]).toEqual([[SENT], SHOWN, false]);

  group.patchValue({ email: 'bob@example.com' });
  expect(shown()).toEqual({ ...SHOWN, email: undefined });
  group.patchValue({ lines: [{ unitPrice: 'two' }] });
  await send().catch((error) => forms.api.setFieldErrors(group, error));
  expect(shown()).toEqual(NOT_A_NUMBER);
});

it("works with Angular's signal forms", async () => {
  startApp();
  const model = signal({ ...entered(), coupon: '' });
  const tree = TestBed.runInInjectionContext(() =>
    form(model, (path) => {
      validateStandardSchema(path, schema);
      disabled(path.coupon);
    }),
  );
  const shown = () => messagesBy((name) => (at(tree, name) as FieldTree<unknown>)().errors()[0]?.message);

  await submit(tree, async () => {
    const error = await forms.orders.createOrder({ body: schema.parse(model()) }).catch((thrown: unknown) => thrown);
    const { errors, unmatched } = forms.api.submissionErrors(tree, error);
    expect(unmatched).toEqual(UNMATCHED);
    return errors;
  });
  expect([forms.sent, shown()]).toEqual([[SENT], SHOWN]);

  tree.lines[0]!.unitPrice().value.set('two');
  expect(shown()).toEqual({ ...SHOWN, lines: undefined, ...NOT_A_NUMBER });
});

it('works with vee-validate', async () => {
  const vue = jest.requireActual('vue');
  const { useField, useFieldArray, useForm } = jest.requireActual('vee-validate');
  let vee!: FormContext;
  const fields: Record<string, FieldContext> = {};
  const app = vue.createApp({
    setup() {
      vee = useForm({ validationSchema: forms.api.veeValidateSchema(schema), initialValues: entered() });
      useFieldArray('lines');
      for (const name of INPUTS) fields[name] = useField(() => name.replace(/\.(\d)/, '[$1]'));
      return () => vue.h('form');
    },
  });
  app.mount(document.createElement('div'));
  const shown = () => messagesBy((name) => (fields[name] ? fields[name].errorMessage.value : vee.errors.value[name]));
  const send = vee.handleSubmit((body: unknown) =>
    forms.orders.createOrder({ body }).catch((error: unknown) => forms.api.setFieldErrors(vee, error)),
  );

  expect(await send()).toEqual(UNMATCHED);
  expect([forms.sent, shown()]).toEqual([[SENT], SHOWN]);

  vee.setFieldValue('lines[0].unitPrice', 'two');
  await send();
  expect(shown()).toEqual(NOT_A_NUMBER);
  app.unmount();
});

describe('a Vue form without a library', () => {
  it('shows client and server errors alike', async () => {
    const { computed, reactive } = jest.requireActual('vue');
    const state = reactive({ values: entered(), errors: {} });
    const shown = computed(() => ({ ...state.errors }));
    const send = async () => forms.orders.createOrder({ body: schema.parse(state.values) });

    expect(await send().catch((error) => forms.api.setFieldErrors(state, error))).toEqual(UNMATCHED);
    expect([forms.sent, shown.value]).toEqual([[SENT], SHOWN]);

    state.values.lines[0].unitPrice = 'two';
    await send().catch((error) => forms.api.setFieldErrors(state, error));
    expect(shown.value).toEqual(NOT_A_NUMBER);
    expect([forms.api.setFieldErrors(state, new Error('Offline')), shown.value]).toEqual([[], {}]);
  });

  it.each([
    [{ unitPrice: '' }, 'input.unit_price', 'unitPrice'],
    [{ lines: [{ a: '' }] }, 'input.lines[0].a', 'lines.0.a'],
    [{ id: '', body: { name: '' } }, 'name', 'body.name'],
    [{ 'filter[status]': '' }, 'filter[status]', 'filter[status]'],
    [{ address: { city: '' } }, 'address.street', undefined],
    [{}, 'constructor', undefined],
  ])('in %j, takes %s for %s', (values, field, name) => {
    const state = { values, errors: {} };
    const fieldErrors = [{ field, message: 'No.' }];
    expect(forms.api.setFieldErrors(state, { fieldErrors })).toEqual(name ? [] : fieldErrors);
    expect(Object.keys(state.errors)).toEqual(name ? [name] : []);
  });
});

it('says which forms it takes', () => {
  expect(() => forms.api.setFieldErrors({} as PlainForm, undefined)).toThrow(
    'For a signal form, use submissionErrors.',
  );
});
