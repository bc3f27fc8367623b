# In the shape of rswag's /api-docs/v1/swagger.yaml, for a scaffold that pages with Link headers.
openapi: 3.0.1
info: { title: API V1, version: v1 }
servers:
  - url: 'https://{defaultHost}'
    variables: { defaultHost: { default: www.example.com } }
paths:
  /api/v1/articles:
    get:
      summary: list articles
      tags: [Articles]
      security: &token [{ token_auth: [] }]
      parameters:
        - { name: page, in: query, required: false, schema: { type: integer } }
      responses:
        '200':
          description: successful
          content: { application/json: { schema: { type: array, items: { $ref: '#/components/schemas/article' } } } }
    post:
      summary: create article
      tags: [Articles]
      security: *token
      parameters: []
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                article: { type: object, properties: { title: { type: string }, author_id: { type: integer } } }
      responses:
        '201': { description: article created }
        '422': { description: invalid request }
components:
  securitySchemes:
    token_auth: { type: apiKey, in: header, name: Authorization }
  schemas:
    article:
      type: object
      required: [id, title]
      properties: { id: { type: integer }, title: { type: string }, published_at: { type: string, format: date-time } }
