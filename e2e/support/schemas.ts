import type { TestWorkspace } from './workspace.js';

/** Petstore and GitHub's GraphQL schema, under the names that users give them. */
export function copyPublicSchemas(workspace: TestWorkspace): void {
  workspace.copy('node_modules/@readme/oas-examples/3.0/json/petstore.json', 'petstore.json');
  workspace.copy('node_modules/@octokit/graphql-schema/schema.graphql', 'schema.graphql');
}

/** A small spec in two files, the second in a folder whose name looks like a glob. */
export const NOTES_API = {
  'api/notes.yaml': `openapi: 3.1.0
info: { title: Notes, version: '1' }
paths:
  /notes/{id}:
    get:
      operationId: getNote
      tags: [notes]
      parameters: [{ name: id, in: path, required: true, schema: { type: string } }]
      responses:
        '200':
          description: The note.
          content:
            application/json:
              schema: { $ref: '../shared/(v1)/note.yaml' }
`,
  'shared/(v1)/note.yaml': `type: object
required: [id, text]
properties:
  id: { type: string }
  text: { type: string }
`,
};
