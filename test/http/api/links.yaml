openapi: 3.0.3
info: { title: Links, version: 1.0.0 }
security:
  - key: []
paths:
  /report:
    get:
      operationId: getReport
      parameters:
        - { name: api_key, in: query, schema: { type: string } }
        - { name: lang, in: query, required: true, schema: { type: string } }
        - { name: X-Tenant, in: header, required: true, schema: { type: string } }
      responses: &found
        '204': { description: Found }
    delete:
      operationId: deleteReport
      responses: *found
  /{scope}/roles:
    get:
      operationId: listRoles
      parameters:
        - { name: scope, in: path, required: true, x-ms-skip-url-encoding: true, schema: { type: string } }
      responses: *found
components:
  securitySchemes:
    key: { type: apiKey, in: query, name: api_key }
