import { ApiProperty, ApiPropertyOptional, PartialType } from '@nestjs/swagger';
import { Type } from 'class-transformer';
import { IsEmail, IsEnum, IsInt, IsNotEmpty, IsOptional, Max, Min, MinLength, ValidateNested } from 'class-validator';

export enum Role {
  Admin = 'admin',
  Member = 'member',
}

export class AddressDto {
  @ApiProperty()
  @IsNotEmpty()
  city: string;
}

export class CreateUserDto {
  @ApiProperty()
  @IsEmail()
  email: string;

  @ApiProperty()
  @MinLength(2)
  name: string;

  @ApiPropertyOptional()
  @IsOptional()
  bio?: string | null;

  @ApiPropertyOptional({ type: [AddressDto] })
  @IsOptional()
  @ValidateNested({ each: true })
  @Type(() => AddressDto)
  addresses?: AddressDto[];
}

export class UpdateUserDto extends PartialType(CreateUserDto) {}

export class ListUsersDto {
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

  @ApiPropertyOptional({ enum: Role })
  @IsOptional()
  @IsEnum(Role)
  role?: Role;
}

export class User {
  @ApiProperty()
  id: number;

  @ApiProperty()
  email: string;

  @ApiProperty()
  name: string;

  @ApiProperty({ enum: Role })
  role: Role;

  @ApiProperty()
  bio: string | null;

  @ApiPropertyOptional()
  nickname?: string;

  @ApiProperty({ type: [AddressDto] })
  addresses: AddressDto[];

  @ApiProperty()
  createdAt: Date;
}

export class UserPage {
  @ApiProperty({ type: [User] })
  data: User[];

  @ApiProperty()
  total: number;

  @ApiProperty()
  page: number;

  @ApiProperty()
  limit: number;
}
