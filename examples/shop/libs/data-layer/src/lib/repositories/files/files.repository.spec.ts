import { describe, expect, it } from '@jest/globals';
import { createMockClient } from './files.mocks.gen.js';
import { type FilesMappers, FilesRepositoryBase } from './files.repository.gen.js';
import { mockStoredFile } from '../../testing/factories/shop/schemas/stored-file.gen.js';

// This file is yours. `Example` stands in for FilesRepository: once that has a mapper, test it in the same way.
const mappers = {
  uploadFile: (sent) => ({ mapped: sent }),
} satisfies FilesMappers;

class Example extends FilesRepositoryBase<typeof mappers> {
  protected override readonly mappers = mappers;
}

describe('FilesRepository', () => {
  it('maps what the server sends', async () => {
    const sent = mockStoredFile();
    const repository = new Example(createMockClient({ files: { uploadFile: sent } }));

    expect(
      await repository.uploadFile({ body: { description: 'Sample description', file: new Blob(['file 1']) } }),
    ).toEqual({ mapped: sent });
  });
});
