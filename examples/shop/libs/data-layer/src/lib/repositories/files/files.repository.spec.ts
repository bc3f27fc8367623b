import { describe, expect, it } from '@jest/globals';
import { createMockClient } from './files.mocks.gen.js';
import { FilesRepository } from './files.repository.js';
import { mockStoredFile } from '../../testing/factories/shop/schemas/stored-file.gen.js';

// This file is yours. It tests your class, with its mappers and overrides, against a mock server.
describe('FilesRepository', () => {
  it('gives what the server sends', async () => {
    const sent = mockStoredFile();
    const client = createMockClient({ files: { uploadFile: sent } });
    const repository = new FilesRepository(client);

    // Once the method has a mapper, expect what that gives.
    expect(
      await repository.uploadFile({ body: { description: 'Sample description', file: new Blob(['file 1']) } }),
    ).toEqual(sent);
    expect(client.mock.callsTo('files', 'uploadFile')).toHaveLength(1);
  });
});
