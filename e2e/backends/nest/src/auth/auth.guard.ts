import { type CanActivate, type ExecutionContext, Injectable, UnauthorizedException } from '@nestjs/common';
import type { Request } from 'express';

export const ACCESS_TOKEN = 'token-of-ada';

@Injectable()
export class AuthGuard implements CanActivate {
  canActivate(context: ExecutionContext) {
    const [type, token] = context.switchToHttp().getRequest<Request>().headers.authorization?.split(' ') ?? [];
    if (type !== 'Bearer' || token !== ACCESS_TOKEN) throw new UnauthorizedException();
    return true;
  }
}
