openapi: 3.1.0
info: { title: Notes, version: 1.0.0 }
paths:
  /notes/{id}:
    get:
      operationId: note
      tags: [notes]
      parameters:
        - { name: id, in: path, required: true, schema: { type: string } }
      responses:
        '200':
          description: The note
          content:
            application/json: { schema: { $ref: '#/components/schemas/Note' } }
    post:
      operationId: touchNote
      tags: [notes]
      parameters:
        - { name: id, in: path, required: true, schema: { type: string } }
      responses:
        '200':
          description: The note, after the write
          content:
            application/json: { schema: { $ref: '#/components/schemas/Note' } }
components:
  schemas:
    Note:
      type: object
      required: [id, reader, state]
      properties:
        id: { type: string }
        reader: { type: string }
        state: { type: string, enum: [OPEN, DONE] }
