openapi: 3.2.0
info: { title: Requests, version: 1.0.0 }
servers:
  - url: https://{region}.example.com/{version}
    variables: { region: { default: eu }, version: { default: v1 } }
paths:
  /files/{name}/versions:
    get:
      operationId: plain
      parameters:
        - { name: name, in: path, required: true, schema: { type: string } }
        - { name: q, in: query, schema: { type: string } }
        - { name: constructor, in: query, schema: { type: array, items: { type: string } } }
      responses: &done
        '204': { description: Done }
  /styled/{name}/versions:
    get:
      operationId: styled
      parameters:
        - { name: name, in: path, required: true, allowReserved: true, schema: { type: string } }
        - { name: q, in: query, schema: { type: string } }
        - { name: raw, in: query, allowReserved: true, schema: { type: string } }
        - { name: X-List, in: header, schema: {} }
        - { name: X-Map, in: header, explode: true, schema: {} }
        - { name: theme, in: cookie, schema: { type: string } }
        - { name: plain, in: cookie, style: cookie, schema: { type: string } }
      responses: *done
  /path/{a}/{b}/{c}/{d}/{e}/{f}:
    get:
      operationId: pathStyles
      parameters:
        - { name: a, in: path, required: true, schema: {} }
        - { name: b, in: path, required: true, explode: true, schema: {} }
        - { name: c, in: path, required: true, style: label, schema: {} }
        - { name: d, in: path, required: true, style: label, explode: true, schema: {} }
        - { name: e, in: path, required: true, style: matrix, schema: {} }
        - { name: f, in: path, required: true, style: matrix, explode: true, schema: {} }
      responses: *done
  /label/{a}/end:
    get:
      operationId: label
      parameters:
        - { name: a, in: path, required: true, style: label, schema: { type: string } }
      responses: *done
  /search:
    get:
      operationId: search
      parameters:
        - { name: terms, in: querystring, content: { application/json: { schema: { type: object } } } }
      responses: *done
  /form:
    post:
      operationId: form
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema: { type: object, properties: { note: { type: string } } }
            encoding:
              lines: { style: deepObject, explode: true }
              sizes: { explode: false }
      responses: *done
  /text:
    put:
      operationId: text
      requestBody: { content: { text/markdown: { schema: { type: string } } } }
      responses: *done
  /image:
    servers: [{ url: 'https://uploads.example.com/' }]
    put:
      operationId: upload
      requestBody: { content: { image/*: { schema: { type: string, format: binary } } } }
      responses: *done
  /legacy:
    get:
      operationId: legacy
      servers: [{ url: /v0 }]
      responses: *done
  /visits/{at}:
    post:
      operationId: visit
      parameters:
        - { name: at, in: path, required: true, schema: &instant { type: string, format: date-time } }
        - { name: id, in: query, schema: { type: integer, format: int64 } }
      requestBody:
        content: &visit
          application/json: { schema: { type: object, properties: { at: *instant } } }
      responses:
        '200': { description: OK, content: *visit }
        '409': { description: Taken, content: *visit }
