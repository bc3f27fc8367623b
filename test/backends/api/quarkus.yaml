# In the shape of Quarkus' /q/openapi: no server, no operation ids, and no content where a method returns a `Response`.
openapi: 3.1.0
info: { title: orchard API, version: 1.0.0-SNAPSHOT }
paths:
  /fruits:
    get:
      summary: List
      tags: [Fruit Resource]
      security: &roles [{ SecurityScheme: [user] }]
      parameters:
        - { name: page, in: query, schema: { type: integer, format: int32, default: 0 } }
        - { name: size, in: query, schema: { type: integer, format: int32, default: 10 } }
      responses:
        '200':
          description: OK
          content: { application/json: { schema: { type: array, items: { $ref: '#/components/schemas/Fruit' } } } }
    post:
      summary: Create
      tags: [Fruit Resource]
      security: *roles
      requestBody:
        required: true
        content: &fruit { application/json: { schema: { $ref: '#/components/schemas/Fruit' } } }
      responses:
        '200': { description: OK }
        '400': { description: Bad Request }
  /fruits/{id}:
    get:
      summary: Get
      tags: [Fruit Resource]
      security: *roles
      parameters: [{ name: id, in: path, required: true, schema: { type: integer, format: int64 } }]
      responses:
        '200': { description: OK, content: *fruit }
components:
  securitySchemes:
    SecurityScheme: { type: http, scheme: bearer, bearerFormat: JWT, description: Authentication }
  schemas:
    Fruit:
      type: object
      required: [name]
      properties:
        id: { type: integer, format: int64 }
        name: { type: string, pattern: '\S' }
        pickedOn: { $ref: '#/components/schemas/LocalDate' }
        colors: { type: array, items: { type: string } }
    LocalDate: { type: string, format: date, examples: ['2022-03-10'] }
