openapi: 3.1.0
info: { title: Feed, version: '1' }
servers: [{ url: /feed }]
paths:
  /posts:
    get:
      operationId: listPosts
      tags: [posts]
      security: []
      responses:
        '200':
          description: A page of posts.
          headers: { Link: { schema: { type: string } } }
          content: { application/json: { schema: { type: array, items: { type: string } } } }
  /drafts:
    get:
      operationId: countDrafts
      tags: [posts]
      security: [{ key: [] }]
      responses:
        '200':
          description: How many there are.
          content: { application/json: { schema: { type: integer } } }
  /news:
    get:
      operationId: followNews
      tags: [posts]
      security: []
      responses:
        '200':
          description: One post a line.
          content: { application/x-ndjson: { schema: { type: string } } }
components:
  securitySchemes:
    key: { type: apiKey, in: query, name: key }
