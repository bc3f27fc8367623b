import { Body, Controller, Get, HttpCode, Post, UnauthorizedException, UseGuards } from '@nestjs/common';
import { ApiProperty } from '@nestjs/swagger';
import { IsString } from 'class-validator';
import { ACCESS_TOKEN, AuthGuard } from './auth.guard.js';

export class SignInDto {
  @ApiProperty()
  @IsString()
  username: string;

  @ApiProperty()
  @IsString()
  password: string;
}

@Controller('auth')
export class AuthController {
  @Post('login')
  @HttpCode(200)
  signIn(@Body() { username, password }: SignInDto) {
    if (username !== 'ada' || password !== 'secret') throw new UnauthorizedException('Wrong username or password');
    return { access_token: ACCESS_TOKEN };
  }

  // Guarded, but without @ApiBearerAuth(): the spec calls it public.
  @Get('profile')
  @UseGuards(AuthGuard)
  getProfile() {
    return { username: 'ada' };
  }
}
