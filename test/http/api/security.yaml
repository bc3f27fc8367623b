openapi: 3.1.0
info: { title: Security, version: 1.0.0 }
servers: [{ url: 'https://example.com/api' }]
paths:
  /either:
    get:
      operationId: either
      security: [{ basic: [] }, { oauth: [read] }]
      responses: &done
        '204': { description: Done }
  /session:
    get:
      operationId: session
      security: [{ session: [] }]
      parameters: [{ name: theme, in: cookie, schema: { type: string } }]
      responses: *done
  /keys:
    get:
      operationId: keys
      security: [{ header: [], query: [], oauth: [] }]
      responses: *done
components:
  securitySchemes:
    basic: { type: http, scheme: basic }
    oauth: { type: openIdConnect, openIdConnectUrl: 'https://example.com/openid' }
    session: { type: apiKey, in: cookie, name: sid }
    header: { type: apiKey, in: header, name: X-Key }
    query: { type: apiKey, in: query, name: key }
