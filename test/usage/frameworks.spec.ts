import { itFindsWhatIsMarked } from './callers.js';

const GRAPHQL = 'type Query { ticket(id: ID!): Ticket } type Ticket { id: ID! }';

describe('React', () => {
  const shop = { schema: '../../api/shop.yaml', repositories: 'all' };
  itFindsWhatIsMarked(
    {
      'hooks.tsx': `import { useGetOrder, useListOrdersInfinite as useAll, useGetNote } from '@acme/data/react';
        import * as hooks from '@acme/data/react';
        import { useClose } from './renamed';
        import * as renamed from './renamed';
        useGetOrder({ id: '7' }); // uses: getOrder
        useAll(); // uses: listOrders
        hooks.useGetOrderSuspense({ id: '7' }); // uses: getOrder
        renamed.useClose(); // uses: closeOrder
        export const table = { useAll }; // uses: listOrders
        useClose({ // uses: closeOrder
          optimistic: (args, cache) => cache.update('getOrder', (order) => order), // uses: getOrder
        });
        function local(useGetOrder: () => void) {
          useGetOrder();
        }`,
      'renamed.ts': `export { useCloseOrder as useClose, useGetNote } from '@acme/data/react';`,
      'options.tsx': `import { getOrderQueryOptions, OrdersRepository, queryKeyOf, createDataClient } from '@acme/data';
        import { DataLayerProvider, useRepository } from '@acme/data/react';
        import { createContext, useContext, useEffect, useMemo, useState } from 'react';
        const Services = createContext<{ orders: OrdersRepository } | undefined>(undefined);
        const Child = (props: { orders: OrdersRepository }) => <p>{String(props.orders.listOrders())}</p>; // uses: listOrders
        const Loose = (props: { source: unknown }) => null;
        export function Page({ id }: { id: any }) {
          const orders = useRepository(OrdersRepository);
          const [kept] = useState(() => new OrdersRepository(createDataClient()));
          const services = useMemo(() => ({ orders }), [orders]);
          useEffect(() => void useContext(Services)?.orders.closeOrder({ id }), [kept]); // uses: closeOrder
          getOrderQueryOptions(orders, id); // uses: getOrder
          queryKeyOf(orders);
          return (
            <DataLayerProvider client={createDataClient()} repositories={[kept]}>
              <Services.Provider value={services}><Child orders={orders} /></Services.Provider>
              <Loose source={orders} /> {/* uses: orders?escaped */}
            </DataLayerProvider>
          );
        }`,
      'documents.ts': `import { TicketDocument as Query } from '@acme/data/contracts/bff';
        export const options = { query: Query }; // uses: ticket`,
    },
    { framework: 'react', sources: { shop, bff: { schema: '../../api/bff.graphql', repositories: 'all' } } },
    { 'api/bff.graphql': GRAPHQL },
  );
});

describe('Angular', () => {
  const IMPORTS = `import { Component, Directive, inject, Inject, InjectionToken, type Provider } from '@angular/core';
    import { dataResource, items$, NotesRepository, OrdersRepository, pagedResource } from '@acme/data';`;
  itFindsWhatIsMarked(
    {
      'injected.ts': `${IMPORTS}
        export class Service {
          private readonly orders = inject(OrdersRepository);
          readonly one = dataResource(inject(OrdersRepository), 'getOrder', () => ({ id: '7' })); // uses: getOrder
          readonly list = pagedResource(this.orders, 'listOrders'); // uses: listOrders
          readonly all = items$(this.orders, 'listOrders'); // uses: listOrders
          constructor(@Inject(NotesRepository) notes: NotesRepository) {
            notes.getNote(); // uses: getNote
          }
        }`,
      'providers.ts': `${IMPORTS}
        abstract class Reader { abstract getOrder(args: { id: string }): unknown }
        const SALES = new InjectionToken<OrdersRepository>('sales');
        export const listed: Provider[] = [OrdersRepository];
        export const config = {
          providers: [
            OrdersRepository,
            { provide: OrdersRepository, useValue: {} },
            { provide: SALES, useExisting: OrdersRepository },
            { provide: SALES, useFactory: () => new OrdersRepository() },
            { provide: 'count', useFactory: (orders: OrdersRepository) => 1, deps: [OrdersRepository] },
            { provide: Reader, useClass: OrdersRepository }, // uses: getOrder?interface
            { provide: 'orders', useClass: OrdersRepository }, // uses: orders?escaped
          ],
        };
        inject(Reader).getOrder({ id: '7' }); // uses: getOrder`,
      'inline.ts': `${IMPORTS}
        class Facade { readonly notes = inject(NotesRepository); }
        @Component({
          imports: [Facade],
          providers: [OrdersRepository],
          host: { '(click)': 'orders.closeOrder({ id })', title: 'orders.getOrder()' }, // uses: closeOrder
          template: \`
            <p title="orders.getOrder()">orders.getOrder() {{ 'orders.getOrder()' }} {{ other.getOrder() }}</p>
            <!-- {{ orders.getOrder({ id }) }} -->
            {{ (this.orders.getOrder({ id }) | async)?.total }} <!-- uses: getOrder -->
            @if (facade().notes?.getNote() | async; as note) { {{ note }} } <!-- uses: getNote -->
            <app-list [source]="orders" /> <!-- uses: orders?escaped -->
            {{ orders[id]() }} <!-- uses: orders?dynamic-name -->
            <app-notes #child (done)="child.notes.getNote()" /> <!-- uses: getNote?unresolved -->
          \`,
        })
        export class Inline {
          protected readonly orders = inject(OrdersRepository);
          protected readonly facade = () => new Facade();
          protected readonly other = { getOrder: () => 1 };
        }`,
      'page.ts': `${IMPORTS}
        class Base { protected readonly sales = inject(OrdersRepository); }
        @Component({ templateUrl: './page.html' })
        export class Page extends Base {}
        @Component({ template: String(1) }) // uses: orders?escaped
        export class Computed extends Base {}`,
      'page.html': `<h1>It's the orders</h1>
        <li *ngFor="let order of (sales.listOrders() | async)?.items"></li> <!-- uses: listOrders -->
        <button
          (click)='log({ sales: 1 });
            sales.closeOrder({ id: "7" }).subscribe()'> <!-- uses: closeOrder -->
        @let order = sales['getOrder']({ id: '7' }) | async; <!-- uses: getOrder -->`,
    },
    { framework: 'angular' },
  );
});

describe('Vue', () => {
  itFindsWhatIsMarked(
    {
      'order.vue': `<script setup lang="ts">
        import { OrdersRepository } from '@acme/data';
        import { useGetOrder, useRepository } from '@acme/data/vue';
        const { data } = useGetOrder({ id: '7' }); // uses: getOrder
        const orders = useRepository(OrdersRepository);
        </script>
        <template>
          <button @click="orders.closeOrder({ id: '7' })">{{ data }}</button> <!-- uses: closeOrder -->
        </template>`,
    },
    { framework: 'vue' },
  );
});
