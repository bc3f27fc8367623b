import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { Type } from 'class-transformer';
import { IsEmail, IsInt, Max, Min } from 'class-validator';

export enum OrderStatus {
  Open = 'open',
  InTransit = 'in-transit',
}

export class Customer {
  @ApiProperty()
  id: number;

  @ApiProperty()
  name: string;
}

export class Order {
  @ApiProperty()
  id: number;

  @ApiProperty()
  customerId: number;

  @ApiProperty()
  owner: string;

  @ApiProperty({ enum: OrderStatus })
  status: OrderStatus;

  @ApiPropertyOptional({ type: String, nullable: true })
  note?: string | null;
}

export class OrderPage {
  @ApiProperty({ type: [Order] })
  data: Order[];

  @ApiProperty()
  total: number;
}

export class ListOrdersDto {
  @ApiPropertyOptional({ default: 1 })
  @Type(() => Number)
  @IsInt()
  @Min(1)
  page: number = 1;

  @ApiPropertyOptional({ default: 10 })
  @Type(() => Number)
  @IsInt()
  @Max(50)
  limit: number = 10;
}

export class CreateOrderDto {
  @ApiProperty()
  @IsInt()
  customerId: number;

  @ApiProperty()
  @IsEmail()
  contactEmail: string;
}
