openapi: 3.1.0
info: { title: Accounts, version: '1' }
security: [{ bearer: [] }]
paths:
  /me:
    get:
      operationId: me
      responses:
        '200': { $ref: '#/components/responses/Note' }
  /notes:
    get:
      operationId: listNotes
      responses:
        '200':
          description: One note a page
          headers: { Link: { schema: { type: string } } }
          content:
            application/json: { schema: { type: array, items: { $ref: '#/components/schemas/Note' } } }
  /notes/{id}:
    parameters: [{ name: id, in: path, required: true, schema: { type: string } }]
    get:
      operationId: note
      responses:
        '200': { $ref: '#/components/responses/Note' }
    put:
      operationId: saveNote
      requestBody:
        required: true
        content:
          application/json: { schema: { type: object, required: [text], properties: { text: { type: string } } } }
      responses:
        '200': { $ref: '#/components/responses/Note' }
  /changes:
    get:
      operationId: changes
      responses:
        '200':
          description: One note, and then nothing for as long as the client listens
          content:
            text/event-stream: { schema: { $ref: '#/components/schemas/Note' } }
components:
  securitySchemes:
    bearer: { type: http, scheme: bearer }
  responses:
    Note:
      description: A note
      content:
        application/json: { schema: { $ref: '#/components/schemas/Note' } }
  schemas:
    Note:
      type: object
      required: [id, owner, text]
      properties:
        id: { type: string }
        owner: { type: string }
        text: { type: string }
