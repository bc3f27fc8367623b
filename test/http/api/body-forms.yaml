openapi: 3.0.3
info: { title: Body forms, version: 1.0.0 }
servers:
  - url: https://example.com/api
paths:
  /steps:
    patch:
      operationId: patchSteps
      requestBody:
        content:
          application/json-patch+json: &steps
            schema:
              type: array
              items: { type: object, properties: { op: { type: string }, path: { type: string } } }
          application/json: *steps
      responses: &saved
        '204': { description: Saved }
  /order:
    patch:
      operationId: patchOrder
      requestBody:
        content:
          application/json-patch+json: &ids
            schema: { type: array, items: { type: integer } }
          application/json: *ids
      responses: *saved
  /logo:
    post:
      operationId: addLogo
      requestBody:
        required: true
        content:
          application/json:
            schema: { type: object, required: [url], properties: { url: { type: string } } }
          multipart/form-data:
            schema: { type: object, required: [file], properties: { file: { type: string, format: binary } } }
      responses: *saved
  /note:
    put:
      operationId: editNote
      requestBody:
        content:
          application/json:
            schema: { type: object, properties: { text: { type: string, nullable: true } } }
          multipart/form-data:
            schema: { type: object, properties: { text: { type: string }, file: { type: string, format: binary } } }
      responses: *saved
  /image:
    put:
      operationId: putImage
      requestBody:
        content:
          image/*: {}
      responses: *saved
