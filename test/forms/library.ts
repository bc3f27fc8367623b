import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { FormSchema } from '../../runtime/index.js';
import type { CommonExports, Repository, RepositoryClass } from '../support/exports.js';
import { generateLibrary, type Library } from '../support/library.js';

const GRAPHQL = `
  type Query { ping: Int }
  type Mutation { addLine(input: LineInput!): Int }
  input LineInput { unitPrice: Float!, note: String }`;

/** In ASP.NET Core's spelling: a field, a nested one, one in a list, a list, an item of one input, and no field. */
const REFUSAL = {
  title: 'One or more validation errors occurred.',
  errors: {
    Email: ['Taken.', 'Blocked.'],
    'Address.PostCode': ['Unknown.'],
    'Lines[1].UnitPrice': ['Too low.'],
    Lines: ['Too heavy.'],
    'Tags[0]': ['No such tag.'],
    Coupon: ['Expired.'],
  },
};

export const UNMATCHED = [{ field: 'Coupon', message: 'Expired.' }];

/** What a person has entered, and what the server is to get for it. */
export const entered = () => ({
  email: 'ann@example.com',
  due: '',
  tags: ['gift'],
  address: { postCode: '1234' },
  lines: [{ unitPrice: '2.5' }, { unitPrice: '1' }],
});
export const SENT = { ...entered(), due: undefined, lines: [{ unitPrice: 2.5 }, { unitPrice: 1 }] };

type FormExports = Omit<CommonExports, 'formSchema'> & {
  OrdersRepository: RepositoryClass<Repository>;
  DatedRepository: RepositoryClass<Repository>;
  formSchema<Value = Record<string, unknown>>(...call: unknown[]): FormSchema<Value>;
};

export interface Forms {
  library: Library;
  api: FormExports;
  /** Its server refuses every order. */
  orders: Repository;
  /** The body of each request. */
  sent: unknown[];
}

export function useForms(): Forms {
  const forms = {} as Forms;
  beforeAll(async () => {
    const spec = readFileSync(join(__dirname, 'api.yaml'));
    const quickOrder = {
      operation: 'shop:createOrder',
      args: { body: { email: '$contact', lines: '$lines' } },
    };
    forms.library = await generateLibrary({
      files: { 'api.yaml': spec, 'dated.yaml': spec, 'bff.graphql': GRAPHQL },
      config: {
        sources: {
          shop: { schema: 'api.yaml' },
          dated: { schema: 'dated.yaml', dates: true, int64: 'bigint' },
          bff: { schema: 'bff.graphql' },
        },
        repositories: {
          orders: { from: 'shop', select: ['operation:*'], methods: { addLine: 'bff:addLine', quickOrder } },
          dated: { from: 'dated', select: ['operation:addSample'] },
        },
      },
    });
    forms.api = forms.library.load();
  });
  beforeEach(() => {
    forms.sent = [];
    const fetch = async (_url: string, { body }: RequestInit) => {
      forms.sent.push(JSON.parse(body as string));
      return Response.json(REFUSAL, { status: 400 });
    };
    forms.orders = new forms.api.OrdersRepository(forms.api.createDataClient({ fetch }));
  });
  return forms;
}
