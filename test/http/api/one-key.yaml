openapi: 3.1.0
info: { title: One key, version: 1.0.0 }
security: [{ key: [] }]
paths:
  /ping:
    get:
      operationId: ping
      responses:
        '204': { description: Done }
components:
  securitySchemes:
    key: { type: apiKey, in: header, name: X-Key }
