# In the shape of API Platform's /api/docs.jsonopenapi. Books have version 3's `hydra:` keys, reviews those of version 4.
openapi: 3.1.0
info: { title: Bookshop, version: 1.0.0 }
servers: [{ url: /, description: '' }]
security: [{ JWT: [] }]
paths:
  /api/books:
    get:
      operationId: api_books_get_collection
      tags: [Book]
      parameters:
        - &page {
            name: page,
            in: query,
            required: false,
            schema: { type: integer, default: 1 },
            style: form,
            explode: false,
          }
        - { name: 'order[title]', in: query, required: false, schema: { type: string, enum: [asc, desc] } }
      responses:
        '200':
          description: Book collection
          content:
            application/ld+json:
              schema:
                type: object
                required: ['hydra:member']
                properties:
                  hydra:member: { type: array, items: { $ref: '#/components/schemas/Book.jsonld' } }
                  hydra:totalItems: { type: integer, minimum: 0 }
                  hydra:view:
                    type: object
                    properties:
                      '@id': &link { type: string, format: iri-reference }
                      hydra:first: *link
                      hydra:last: *link
                      hydra:previous: *link
                      hydra:next: *link
    post:
      operationId: api_books_post
      tags: [Book]
      requestBody:
        required: true
        content: &book { application/ld+json: { schema: { $ref: '#/components/schemas/Book.jsonld' } } }
      responses:
        '201': { description: Book resource created, content: *book }
        '422': { description: Unprocessable entity }
  /api/books/{id}:
    get:
      operationId: api_books_id_get
      tags: [Book]
      parameters: &id [{ name: id, in: path, required: true, schema: { type: string }, style: simple }]
      responses:
        '200': { description: Book resource, content: *book }
    patch:
      operationId: api_books_id_patch
      tags: [Book]
      parameters: *id
      requestBody:
        required: true
        content: { application/merge-patch+json: { schema: { $ref: '#/components/schemas/Book' } } }
      responses:
        '200': { description: Book resource updated, content: *book }
  /api/reviews:
    get:
      operationId: api_reviews_get_collection
      tags: [Review]
      parameters: [*page]
      responses:
        '200':
          description: Review collection
          content:
            application/ld+json:
              schema:
                type: object
                required: [member]
                properties:
                  member: { type: array, items: { type: object, properties: { id: { type: integer } } } }
                  totalItems: { type: integer, minimum: 0 }
                  view: { type: object, properties: { '@id': *link, first: *link, last: *link, next: *link } }
components:
  securitySchemes:
    JWT: { type: http, scheme: bearer, bearerFormat: JWT }
  schemas:
    Book:
      type: object
      properties: { id: { type: integer, readOnly: true }, title: { type: string }, isbn: { type: [string, 'null'] } }
    Book.jsonld:
      type: object
      required: [title]
      properties:
        '@context': { readOnly: true, oneOf: [{ type: string }, { type: object, additionalProperties: true }] }
        '@id': { type: string, readOnly: true }
        '@type': { type: string, readOnly: true }
        id: { type: integer, readOnly: true }
        title: { type: string }
        isbn: { type: [string, 'null'] }
