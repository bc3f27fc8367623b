import fc from 'fast-check';
import { typed, useWire } from '../http/wire.js';
import { failureOf } from '../support/failure.js';
import { readCase } from '../support/library.js';

const ORDERS = `
openapi: 3.1.0
paths:
  /orders:
    post:
      operationId: create
      parameters:
        - { name: page_size, in: query, schema: { type: integer } }
        - { name: 'filter[status]', in: query, schema: { type: string } }
        - { name: X-Tenant, in: header, schema: { type: string } }
      requestBody: { content: { application/json: { schema: { $ref: '#/components/schemas/Order' } } } }
      responses: &done { '204': { description: Done } }
    put:
      operationId: replaceAll
      requestBody:
        content: { application/json: { schema: { type: array, items: { $ref: '#/components/schemas/Order' } } } }
      responses: *done
  /users:
    post:
      operationId: wrapped
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                user:
                  type: object
                  properties:
                    first_name: { type: string }
                    team_id: { type: integer }
                    pets_attributes: { type: array, items: { type: object, properties: { name: { type: string } } } }
      responses: *done
components:
  schemas:
    Order:
      type: object
      properties:
        email: { type: string }
        title: { type: string }
        message: { type: string }
        SKU: { type: string }
        zip_code: { type: string }
        tags: { type: array, items: { type: string } }
        parent: { $ref: '#/components/schemas/Order' }
        address: { anyOf: [{ type: object, properties: { city: { type: string } } }, { type: 'null' }] }
        extras: { type: object, additionalProperties: { type: object, properties: { maxCount: { type: integer } } } }
        lines: { type: array, items: { type: object, properties: { unitPrice: { type: number } } } }
`;

const { open } = useWire({
  orders: { spec: Buffer.from(ORDERS) },
  aspnet: { spec: readCase('backends/aspnet-controllers.yaml') },
  django: { spec: readCase('backends/django-rest.yaml') },
  fastapi: { spec: readCase('backends/fastapi.yaml') },
  swag: { spec: readCase('backends/go-swag.yaml') },
  laravel: { spec: readCase('backends/laravel-paginator.yaml') },
  nest: { spec: readCase('backends/nest-plain.yaml') },
  spring: { spec: readCase('backends/spring-page.yaml') },
});

interface Asking {
  source?: string;
  method?: string;
  args?: object;
  options?: object;
}

/** The error for a reply: a response, or the JSON of a 400. */
function refusal(reply: unknown, { source = 'orders', method = 'create', args = { body: {} }, options }: Asking = {}) {
  const wire = open(source, { baseUrl: '/', ...options });
  wire.reply(reply instanceof Response ? reply : Response.json(reply, { status: 400 }));
  return failureOf(wire.api[method](args));
}

/** Each field error as `field: message`. */
async function shown(reply: unknown, asking?: Asking) {
  const { fieldErrors = [] } = await refusal(reply, asking);
  return fieldErrors.map(({ field, message }) => `${field}: ${message}`);
}

async function fields(reply: unknown, asking?: Asking) {
  const { fieldErrors = [] } = await refusal(reply, asking);
  return fieldErrors.map(({ field }) => field);
}

describe('a field is named as the caller writes it', () => {
  it.each([
    ['Lines[0].UnitPrice', 'lines.0.unitPrice'],
    ['$.lines[0].unitPrice', 'lines.0.unitPrice'],
    ["$['lines'][0]['unitPrice']", 'lines.0.unitPrice'],
    ['/lines/0/unit_price', 'lines.0.unitPrice'],
    ['ZipCode', 'zip_code'],
    ['SKU', 'SKU'],
    ['Parent.Parent.Address.City', 'parent.parent.address.city'],
    ['Extras[Gift].MaxCount', 'extras.Gift.maxCount'],
    ['PageSize', 'page_size'],
    ['x-tenant', 'X-Tenant'],
    ['filter[status]', 'filter[status]'],
    ['Address.Planet', 'address.Planet'],
    ['constructor.name', 'constructor.name'],
  ])('%s is %s, though the caller left it out', async (field, name) => {
    expect(await fields({ errors: { [field]: ['No.'] } })).toEqual([name]);
  });

  it('by the value where the schema does not have it', async () => {
    const args = { body: { giftWrap: { paperColor: 'red' } } };
    expect(await fields({ errors: { 'GiftWrap.PaperColor': ['No.'] } }, { args })).toEqual(['giftWrap.paperColor']);
  });

  it('in a body that is a list', async () => {
    const asking = { method: 'replaceAll', args: { body: [{}, {}] } };
    expect(await fields({ errors: { '[1].Email': ['No.'] } }, asking)).toEqual(['1.email']);
    expect(await fields([{}, { email: ['No.'] }], asking)).toEqual(['1.email']);
  });
});

describe('ASP.NET Core', () => {
  const asking = { source: 'aspnet', method: 'postApiOrders' };
  const problem = (errors: object) => ({ title: 'One or more validation errors occurred.', status: 400, errors });
  const errors = { Note: ['Too long.'], 'Lines[0].UnitPrice': ['Too low.'] };

  it.each([problem(errors), errors])('has C# paths in %j', async (body) => {
    expect(await shown(body, asking)).toEqual(['note: Too long.', 'lines.0.unitPrice: Too low.']);
  });

  it("has JSON paths, beside the action's own parameter", async () => {
    const body = problem({ dto: ['The dto field is required.'], '$.lines[0].unitPrice': ['No number.'] });
    expect(await shown(body, asking)).toEqual(['lines.0.unitPrice: No number.']);
  });

  it.each(['', '$'])('has what concerns the whole body under %j', async (key) => {
    const error = await refusal(problem({ [key]: ['A body is required.'] }), asking);
    expect([error.message, error.fieldErrors]).toEqual(['A body is required.', []]);
  });

  it.each([
    ['text/plain', 'The shop is closed.'],
    ['application/json', '"The shop is closed."'],
  ])('has a message as %s', async (type, text) => {
    expect((await refusal(typed(type, text, 400), asking)).message).toBe('The shop is closed.');
  });
});

describe('Django REST Framework', () => {
  it('nests messages as the body is nested', async () => {
    const body = { email: ['Taken.'], addresses: [{}, { city: ['Needed.'] }], non_field_errors: ['Too late.'] };
    const asking = { source: 'django', method: 'apiV1UsersCreate', args: { body: { email: 'a@example.com' } } };
    expect(await shown(body, asking)).toEqual(['email: Taken.', 'addresses.1.city: Needed.']);
    expect((await refusal(body, asking)).message).toBe('Too late.');
  });

  it.each([
    [{ tags: { 1: ['Blank.'] } }, ['tags.1: Blank.']],
    [{ lines: [{ non_field_errors: ['Twice.'] }] }, ['lines.0: Twice.']],
    [{ email: ['Long.', 'Taken.'] }, ['email: Long.', 'email: Taken.']],
    [{ title: ['Needed.'], message: ['Needed.'] }, ['title: Needed.', 'message: Needed.']],
    [{ email: 'Taken.' }, ['email: Taken.']],
    [{ email: [{ message: 'Taken.', code: 'unique' }] }, ['email: Taken.']],
  ])('is read from %j', async (body, expected) => {
    expect(await shown(body)).toEqual(expected);
  });

  it.each([[['Too late.']], [{ detail: 'Too late.' }], [{ detail: ['Too late.'] }], [{ title: 'Too late.' }]])(
    'has only a message in %j',
    async (body) => {
      expect(await refusal(body)).toMatchObject({ message: 'Too late.', fieldErrors: [] });
    },
  );

  it('is not seen in a body that has other things beside lists', async () => {
    expect(await fields({ reason: 'Locked', tags: ['a'] })).toEqual([]);
    expect(await fields([{ code: 'Locked', description: 'It is locked.' }])).toEqual([]);
    expect(await fields(Response.json({ tags: ['a'] }, { status: 409 }))).toEqual([]);
  });
});

describe('FastAPI', () => {
  const asking = { source: 'fastapi', method: 'createItemItemsPost', args: { body: { name: 'a' } } };
  const detail = (loc: unknown[], type = 'missing') => ({ detail: [{ loc, msg: 'No', type }] });

  it.each([
    [['body', 'name'], 'name'],
    [['body', 'parts', 0, 'sku'], 'parts.0.sku'],
    [['body', 'body'], 'body'],
    [['query', 'limit'], 'limit'],
    [['body', 'id', 'int'], 'id'],
    [['body', 'parts', 0, 'Screw', 'sku'], 'parts.0.sku'],
    [['body', 'parts', 0, '__root__'], 'parts.0'],
  ])('has %j for %s', async (loc, field) => {
    expect((await refusal(detail(loc), asking)).fieldErrors).toEqual([{ field, message: 'No', code: 'missing' }]);
  });

  it.each([detail(['body']), detail(['body', 12], 'json_invalid')])('has only a message in %j', async (body) => {
    expect(await refusal(body, asking)).toMatchObject({ message: 'No', fieldErrors: [] });
  });
});

describe('NestJS', () => {
  const sentences = (...message: string[]) => ({ message, error: 'Bad Request' });

  it('has a sentence for each field', async () => {
    const asking = { source: 'nest', method: 'usersControllerCreate', args: { body: { email: 'a' } } };
    expect(
      await refusal(sentences('email must be an email', 'address.city should not be empty'), asking),
    ).toMatchObject({
      message: 'email must be an email; address.city should not be empty',
      fieldErrors: [
        { field: 'email', message: 'email must be an email' },
        { field: 'address.city', message: 'address.city should not be empty' },
      ],
    });
  });

  it.each([
    ['undescribed must be a string', ['undescribed']],
    ['each value in tags must be a string', ['tags']],
    ['property admin should not exist', ['admin']],
    ['lines.0.property admin should not exist', ['lines.0.admin']],
    ['nested property address must be either object or array', ['address']],
    ['lines.each value in nested property lines must be either object or array', ['lines']],
    ["All tags's elements must be unique", ['tags']],
    ['maximal allowed date for born is 2030', ['born']],
    ['lines.0.unitPrice: Too small', ['lines.0.unitPrice']],
    ['Email is taken', ['email']],
    ['address.Tell us where you live', ['address']],
    ['You must accept the terms', []],
  ])('finds the field of "%s"', async (sentence, expected) => {
    expect(await fields(sentences(sentence))).toEqual(expected);
  });

  it('can group them by field', async () => {
    const body = { message: { 'address.city': ['city is empty'] }, error: 'Bad Request', statusCode: 400 };
    expect(await shown(body)).toEqual(['address.city: city is empty']);
  });

  it("can hand on class-validator's own errors", async () => {
    const price = { property: 'unitPrice', constraints: { min: 'Too low.', isInt: 'Not whole.' }, children: [] };
    const message = [{ property: 'lines', children: [{ property: '0', children: [price] }] }];
    expect((await refusal({ message, error: 'Bad Request' })).fieldErrors).toEqual([
      { field: 'lines.0.unitPrice', message: 'Too low.', code: 'min' },
      { field: 'lines.0.unitPrice', message: 'Not whole.', code: 'isInt' },
    ]);
  });
});

describe('Fastify', () => {
  const body = (message: string) => ({ statusCode: 400, code: 'FST_ERR_VALIDATION', error: 'Bad Request', message });

  it.each([
    ["body must have required property 'email'", ["email: must have required property 'email'"]],
    ["body/address must have required property 'city'", ["address.city: must have required property 'city'"]],
    ['querystring/page_size must be <= 50', ['page_size: must be <= 50']],
    ['body/tags/0 must be a, b or c, body/email Too short', ['tags.0: must be a, b or c', 'email: Too short']],
    ['body must be object', []],
  ])('is read from "%s"', async (message, expected) => {
    expect(await shown(body(message))).toEqual(expected);
    expect((await refusal(body(message))).message).toBe(message);
  });
});

describe('Zod', () => {
  const issues = [{ code: 'too_small', path: ['lines', 0, 'unitPrice'], message: 'Too small' }];

  it.each([
    { success: false, error: { name: 'ZodError', message: JSON.stringify(issues, null, 2) } },
    { success: false, error: { name: 'ZodError', issues } },
    { success: false, error: issues },
    { message: JSON.stringify(issues) },
    { issues },
  ])('is read from %j', async (body) => {
    expect(await refusal(body)).toMatchObject({
      message: 'lines.0.unitPrice: Too small',
      fieldErrors: [{ field: 'lines.0.unitPrice', message: 'Too small', code: 'too_small' }],
    });
  });

  it('names each unrecognized key', async () => {
    const issue = { code: 'unrecognized_keys', keys: ['a', 'b'], path: ['address'], message: 'Unrecognized keys' };
    expect(await fields({ issues: [issue] })).toEqual(['address.a', 'address.b']);
  });
});

describe('Spring', () => {
  const asking = { source: 'spring', args: { body: { name: 'Rex' } } };
  const blank = { field: 'tags[0].label', code: 'NotBlank', defaultMessage: 'is blank' };

  it.each([[{ error: 'Bad Request', errors: [blank] }], [[blank]]])('is read from %j', async (body) => {
    const { fieldErrors } = await refusal(body, asking);
    expect(fieldErrors).toEqual([{ field: 'tags.0.label', message: 'is blank', code: 'NotBlank' }]);
  });

  it('takes an error without a field for the message', async () => {
    const errors = [blank, { objectName: 'pet', code: 'Adult', defaultMessage: 'is too young' }];
    expect((await refusal({ error: 'Bad Request', errors }, asking)).message).toBe('is too young');
  });

  it('is read from Spring Data REST', async () => {
    const errors = [{ entity: 'Pet', property: 'name', invalidValue: '', message: 'is blank' }];
    expect(await shown({ errors }, asking)).toEqual(['name: is blank']);
  });
});

describe('LoopBack', () => {
  it.each([
    [{ details: [{ path: '', message: 'No', info: { missingProperty: 'email' } }] }, 'email'],
    [{ details: [{ path: '/address', message: 'No', info: { missingProperty: 'city' } }] }, 'address.city'],
    [{ details: [{ path: '', message: 'No', info: { additionalProperty: 'admin' } }] }, 'admin'],
    [{ details: [{ path: '.lines[0].unitPrice', message: 'No', info: {} }] }, 'lines.0.unitPrice'],
    [{ details: { codes: { email: ['presence'] }, messages: { email: ['No'] } } }, 'email'],
    [{ code: 'INVALID_PARAMETER_VALUE', message: 'Invalid data "x" for parameter "page_size".' }, 'page_size'],
    [{ code: 'MISSING_REQUIRED_PARAMETER', message: 'Required parameter page_size is missing!' }, 'page_size'],
  ])('is read from %j', async (error, field) => {
    expect(await fields({ error })).toEqual([field]);
  });
});

describe('Quarkus', () => {
  const violation = (field: string, more?: object) => ({
    title: 'Constraint Violation',
    status: 400,
    violations: [{ field, message: 'No' }],
    ...more,
  });

  it.each([
    ['create.order.lines[0].unitPrice', ['lines.0.unitPrice']],
    ['create.arg0.zipCode', ['zip_code']],
    ['create.order.tags[1].<list element>', ['tags.1']],
    ['create.order.undescribed', ['undescribed']],
    ['create.pageSize', ['page_size']],
    ['create.order', []],
  ])('has %s for %j', async (field, expected) => {
    expect(await fields(violation(field))).toEqual(expected);
  });

  it('is read from RESTEasy Classic', async () => {
    const parameterViolations = [{ constraintType: 'PARAMETER', path: 'create.order.email', message: 'No' }];
    expect(await shown({ classViolations: [], parameterViolations })).toEqual(['email: No']);
  });

  it('leaves alone the same list without a prefix', async () => {
    expect(await fields(violation('parent.address.city'))).toEqual(['parent.address.city']);
    expect(await fields(violation('a.b.c', { type: 'https://example.com/violation' }))).toEqual(['a.b.c']);
  });
});

describe('API Platform', () => {
  it.each(['detail', 'hydra:description'])('has violations, and its message in %s', async (key) => {
    const violations = [{ propertyPath: 'lines[0].unitPrice', message: 'Too low.', code: '778b' }];
    expect(await refusal({ [key]: 'lines[0].unitPrice: Too low.', violations })).toMatchObject({
      message: 'lines[0].unitPrice: Too low.',
      fieldErrors: [{ field: 'lines.0.unitPrice', message: 'Too low.', code: '778b' }],
    });
  });
});

describe('Laravel', () => {
  it('has messages by dotted path', async () => {
    const body = { message: 'Taken. (and 1 more error)', errors: { title: ['Taken.'], 'tags.0': ['Too long.'] } };
    const asking = { source: 'laravel', method: 'postsStore', args: { body: { title: 'a' } } };
    expect(await shown(Response.json(body, { status: 422 }), asking)).toEqual(['title: Taken.', 'tags.0: Too long.']);
  });
});

describe('Rails', () => {
  const asking = { method: 'wrapped', args: { body: { user: {} } } };
  const errors = { first_name: ['is blank'], team: ['must exist'], 'pets[0].name': ['is long'], base: ['Too late'] };

  it.each([errors, { errors }])('leaves the wrapping key out of %j', async (body) => {
    expect(await fields(body, asking)).toEqual(['user.first_name', 'user.team_id', 'user.pets_attributes.0.name']);
    expect((await refusal(body, asking)).message).toBe('Too late');
  });

  it('has full messages that begin with the name in words', async () => {
    const body = { errors: ["First name can't be blank", 'Pets[0] name is long', 'Sign-ups are closed'] };
    expect(await refusal(body, asking)).toMatchObject({
      message: 'Sign-ups are closed',
      fieldErrors: [
        { field: 'user.first_name', message: "First name can't be blank" },
        { field: 'user.pets_attributes.0.name', message: 'Pets[0] name is long' },
      ],
    });
  });
});

it("reads JSON:API's pointers and parameters", async () => {
  const errors = [
    { source: { pointer: '/data/attributes/zip-code' }, title: 'Invalid', detail: 'Too short.' },
    { source: { parameter: 'filter[status]' }, title: 'Unknown.' },
  ];
  expect(await shown({ errors })).toEqual(['zip_code: Too short.', 'filter[status]: Unknown.']);
});

it.each([
  ['drf-standardized-errors', { attr: 'lines.0.unit_price', detail: 'Too low.', code: 'min_value' }],
  ['FluentValidation', { propertyName: 'Lines[0].UnitPrice', errorMessage: 'Too low.' }],
])('reads the list of %s', async (_library, error) => {
  expect(await shown({ errors: [error] })).toEqual(['lines.0.unitPrice: Too low.']);
});

describe('Go', () => {
  const line = (path: string) => `Key: '${path}' Error:Field validation for 'X' failed on the 'min' tag`;
  const text = `${line('CreateOrder.ZipCode')}\n${line('CreateOrder.Lines[0].UnitPrice')}`;

  it.each([{ error: text }, { code: 400, message: text }, text])("has its validator's lines in %j", async (body) => {
    expect(await fields(body)).toEqual(['zip_code', 'lines.0.unitPrice']);
  });

  it('ends a text with a line break', async () => {
    const asking = { source: 'swag', method: 'getAccountsById', args: { id: 1 } };
    const error = await refusal(typed('text/plain', 'account is locked\n', 409), asking);
    expect(error).toMatchObject({ kind: 'CONFLICT', message: 'account is locked' });
  });
});

describe('a text', () => {
  it.each([
    ['text/html', 'Not allowed', 'Not allowed'],
    ['text/plain', `NullReferenceException\r\n${'  at Shop.Create()\r\n'.repeat(50)}`, 'NullReferenceException'],
    ['text/plain', '<html><body>Oops', 'create failed with status 400.'],
    ['text/html', 'Warning: <b>Oops</b>', 'create failed with status 400.'],
    ['application/json', '{"message":"Oo', 'create failed with status 400.'],
    ['text/plain', ' \n', 'create failed with status 400.'],
  ])('as %s is the message only where a person can read it (%#)', async (type, text, message) => {
    expect((await refusal(typed(type, text, 400))).message).toBe(message);
  });

  it('holds no credential', async () => {
    const options = { auth: { token: 'Bearer very-secret' } };
    expect((await refusal(typed('text/plain', 'very-secret expired', 401), { options })).message).toBe(
      '[redacted] expired',
    );
  });
});

it('makes a well-formed error of any body, with no reader throwing', async () => {
  const keys =
    `errors error message detail details violations parameterViolations issues path loc msg field propertyPath
    defaultMessage info keys code statusCode email lines __proto__ constructor`.split(/\s+/);
  const { json } = fc.letrec<{ json: unknown }>((tie) => ({
    json: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(null, true, 0, '', 'No', 'body/a must', 'lines[0].x', '$', '[1]'),
      fc.array(tie('json'), { maxLength: 2 }),
      fc.dictionary(fc.constantFrom(...keys), tie('json'), { maxKeys: 4 }),
    ),
  }));
  const isWellFormed = fc.asyncProperty(json, async (body) => {
    const { kind, cause, message, fieldErrors = [] } = await refusal(body);
    expect([kind, cause]).toEqual(['VALIDATION', undefined]);
    const texts = [message, ...fieldErrors.flatMap((error) => [error.field, error.message])];
    expect(texts.filter((text) => typeof text !== 'string' || text === '')).toEqual([]);
  });
  await fc.assert(isWellFormed, { seed: 13, numRuns: 500 });
});

describe("a team's own reader", () => {
  const readOwn = (body: { fault?: string; at?: string }) =>
    body.fault ? { message: 'Refused', code: body.fault, fieldErrors: [{ field: body.at, message: 'No' }] } : undefined;
  const options = { errorReaders: [readOwn], errorKinds: { CLOSED: 'BUSINESS_RULE' } };

  it('goes before the others, and its fields and code are treated as theirs', async () => {
    expect(await refusal({ fault: 'CLOSED', at: 'Lines[0]', errors: { email: ['No'] } }, { options })).toMatchObject({
      kind: 'BUSINESS_RULE',
      message: 'Refused',
      fieldErrors: [{ field: 'lines.0', message: 'No' }],
    });
  });

  it('leaves other bodies to the others', async () => {
    expect(await fields({ errors: { email: ['No'] } }, { options })).toEqual(['email']);
  });

  it('does not hide the refusal when it throws', async () => {
    const error = await refusal(typed('text/plain', '', 409), { options });
    expect(error).toMatchObject({ kind: 'CONFLICT', cause: { name: 'TypeError' } });
  });
});
