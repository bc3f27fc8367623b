openapi: 3.0.3
info: { title: Undeclared bodies, version: 1.0.0 }
servers:
  - url: https://example.com/api
paths:
  /bare:
    get:
      operationId: bare
      responses:
        '200': { description: '' }
    head:
      operationId: exists
      responses:
        '200': { description: '' }
    delete:
      operationId: remove
      responses:
        '204': { description: '' }
    put:
      operationId: silent
      responses:
        '404': { description: '' }
    post:
      operationId: mixed
      responses:
        '200':
          description: ''
          content:
            application/json: { schema: { type: object, required: [id], properties: { id: { type: integer } } } }
        '201': { description: '' }
  /untyped:
    get:
      operationId: untyped
      responses:
        '200':
          description: ''
          content:
            application/json: { schema: {} }
