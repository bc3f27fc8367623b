// A converted binding is answered as its REST original would be, so that one test holds with the flag on and off.
import { toGraphql, toRest } from '../core/repository/conversion.js';
import { argumentsFor, placeIn } from '../core/repository/paging.js';
import { valueAt } from '../core/repository/paths.js';
import { outcomeOf, type PagePosition } from '../core/repository/positions.js';
import { asText, isRecord } from '../core/values.js';
import type { Page } from './paging.js';
import type { Caller, Route } from './protocol.js';

/** For a list that pages by link. The name is reserved, so it leads nowhere. */
const FIRST_LINK = 'https://mock.invalid/';

/** The method's arguments, as REST would have got them for the same page. */
export function originalArguments({ binding, original }: Route, variables: unknown): unknown {
  const args = toRest(binding.conversion?.args, variables);
  const [paging, position] = [original?.binding.paging, positionIn(variables)];
  return paging && position ? argumentsFor(paging, args, position.at) : args;
}

export function convertedPage(caller: Caller, original: Route, answer: (caller: Caller, url: string) => Page): Page {
  const { binding, args, operationArgs } = caller;
  const { paging } = original.binding;
  const position = positionIn(operationArgs);
  const url = position && !paging?.argument ? String(position.at) : FIRST_LINK;
  const { result, headers } = answer({ ...original, args, operationArgs: args }, url);
  if (binding.conversion?.empty === 'always') return { result: true };
  const converted = toGraphql(binding.conversion?.result, result) ?? null;
  if (!paging || !isRecord(converted)) return { result: converted };

  const asked = position ?? { at: placeIn(paging, args), seen: 0 };
  const { next } = outcomeOf(original.binding, asked, result, { status: 200, headers: new Headers(headers) });
  const pageInfo = { __typename: 'PageInfo', hasNextPage: next !== undefined, endCursor: next ? asText(next) : null };
  return { result: { ...converted, pageInfo } };
}

function positionIn(variables: unknown): PagePosition | undefined {
  const cursor = valueAt(variables, ['after']);
  return typeof cursor === 'string' && cursor.startsWith('{"') ? (JSON.parse(cursor) as PagePosition) : undefined;
}
