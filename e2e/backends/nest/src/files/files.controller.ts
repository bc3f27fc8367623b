import {
  Controller,
  Get,
  NotFoundException,
  Param,
  ParseFilePipe,
  Post,
  StreamableFile,
  UploadedFile,
  UseGuards,
  UseInterceptors,
} from '@nestjs/common';
import { FileInterceptor } from '@nestjs/platform-express';
import { ApiBearerAuth, ApiBody, ApiConsumes, ApiProperty } from '@nestjs/swagger';
import { AuthGuard } from '../auth/auth.guard.js';

export class FileUploadDto {
  @ApiProperty({ type: 'string', format: 'binary' })
  file: unknown;
}

@ApiBearerAuth()
@UseGuards(AuthGuard)
@Controller('files')
export class FilesController {
  private readonly files = new Map<string, Express.Multer.File>();

  @Post()
  @UseInterceptors(FileInterceptor('file'))
  @ApiConsumes('multipart/form-data')
  @ApiBody({ type: FileUploadDto })
  upload(@UploadedFile(new ParseFilePipe()) file: Express.Multer.File) {
    this.files.set(file.originalname, file);
    return { name: file.originalname, size: file.size };
  }

  @Get(':name')
  download(@Param('name') name: string) {
    const file = this.files.get(name);
    if (!file) throw new NotFoundException();
    return new StreamableFile(file.buffer, { type: file.mimetype, disposition: `attachment; filename="${name}"` });
  }
}
