import { Module } from '@nestjs/common';
import { AuthController } from './auth/auth.controller.js';
import { FilesController } from './files/files.controller.js';
import { UsersController } from './users/users.controller.js';
import { UsersService } from './users/users.service.js';

@Module({ controllers: [AuthController, FilesController, UsersController], providers: [UsersService] })
export class AppModule {}
