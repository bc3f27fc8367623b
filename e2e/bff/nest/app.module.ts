import { Module } from '@nestjs/common';
import { CustomersController, FaultsController, OrdersController } from './shop.controllers.js';

@Module({ controllers: [CustomersController, FaultsController, OrdersController] })
export class AppModule {}
