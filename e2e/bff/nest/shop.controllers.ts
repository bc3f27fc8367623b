import { setTimeout as sleep } from 'node:timers/promises';
import {
  Body,
  Controller,
  Get,
  Headers,
  Param,
  ParseIntPipe,
  Post,
  Query,
  UnauthorizedException,
} from '@nestjs/common';
import { ApiBearerAuth, ApiCreatedResponse, ApiExcludeController, ApiOkResponse } from '@nestjs/swagger';
import { CreateOrderDto, Customer, ListOrdersDto, Order, OrderPage, OrderStatus } from './shop.dto.js';

let failsEvery = 0;
let calls = 0;

/** The user whose token it is. Replies take turns, so that those of different users overlap. */
async function userOf({ authorization = '' }: Record<string, string>): Promise<string> {
  const user = /^Bearer token-of-(.+)$/.exec(authorization)?.[1];
  if (!user) throw new UnauthorizedException();
  const call = ++calls;
  await sleep(call % 7);
  if (call % failsEvery === 0) throw new Error('The database at db.internal is down.');
  return user;
}

function orderOf(id: number, owner: string): Order {
  const status = id % 2 ? OrderStatus.Open : OrderStatus.InTransit;
  return { id, customerId: id, owner, status, note: [undefined, null, 'Ring twice'][id % 3] };
}

@ApiBearerAuth()
@Controller('orders')
export class OrdersController {
  @Get()
  @ApiOkResponse({ type: OrderPage })
  async findAll(@Query() { page, limit }: ListOrdersDto, @Headers() headers: Record<string, string>) {
    const user = await userOf(headers);
    const orders = Array.from({ length: 25 }, (_, index) => orderOf(index + 1, user));
    return { data: orders.slice((page - 1) * limit, page * limit), total: orders.length };
  }

  @Post()
  @ApiCreatedResponse({ type: Order })
  async create(@Body() { customerId }: CreateOrderDto, @Headers() headers: Record<string, string>) {
    return { ...orderOf(26, await userOf(headers)), customerId };
  }
}

@ApiBearerAuth()
@Controller('customers')
export class CustomersController {
  /** Each user has other customers under the same ids. */
  @Get(':id')
  @ApiOkResponse({ type: Customer })
  async findOne(@Param('id', ParseIntPipe) id: number, @Headers() headers: Record<string, string>) {
    return { id, name: `Customer ${id} of ${await userOf(headers)}` };
  }
}

@ApiExcludeController()
@Controller('faults')
export class FaultsController {
  @Post(':every')
  failEvery(@Param('every', ParseIntPipe) every: number) {
    failsEvery = every;
  }
}
