openapi: 3.0.3
info: { title: Chat, version: 1.0.0 }
servers:
  - url: https://example.com/api
paths:
  /questions:
    post:
      operationId: ask
      requestBody:
        required: true
        content:
          application/json:
            schema: { type: object, required: [question], properties: { question: { type: string } } }
          text/plain: { schema: { type: string } }
      responses:
        '200': { $ref: '#/components/responses/Answer' }
components:
  responses:
    Answer:
      description: OK
      content:
        application/json:
          schema: { type: object, required: [text], properties: { text: { type: string } } }
        application/vnd.chat.v2+json:
          schema: { type: object, required: [words], properties: { words: { type: array, items: { type: string } } } }
        text/event-stream:
          schema: { type: object, required: [word], properties: { word: { type: string } } }
