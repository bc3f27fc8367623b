openapi: 3.2.0
info: { title: Responses, version: 1.0.0 }
servers: [{ url: 'https://example.com/api' }]
paths:
  /item:
    get:
      operationId: item
      responses:
        '200': { description: OK, content: { application/json: { schema: { $ref: '#/components/schemas/Item' } } } }
        '404': { description: Nothing }
        4XX: { description: No, content: { application/json: { schema: { $ref: '#/components/schemas/Item' } } } }
  /maybe:
    get:
      operationId: maybe
      responses:
        '200': { description: OK, content: { application/json: { schema: { $ref: '#/components/schemas/Item' } } } }
        '204': { description: Nothing }
  /name:
    get:
      operationId: name
      responses:
        '200': { description: OK, content: { application/json: { schema: { type: string } } } }
  /report:
    get:
      operationId: report
      responses:
        '200': { description: OK, content: { text/csv: { schema: { type: string } } } }
        '202': { description: Later, content: { application/json: { schema: { $ref: '#/components/schemas/Item' } } } }
  /events:
    get:
      operationId: events
      responses:
        '200': { description: OK, content: { text/event-stream: { schema: { $ref: '#/components/schemas/Item' } } } }
        '204': { description: Nothing }
  /whole-events:
    get:
      operationId: wholeEvents
      responses:
        '200':
          description: OK
          content:
            text/event-stream:
              itemSchema: { type: object, properties: { event: { type: string }, data: { type: string } } }
  /lines:
    get:
      operationId: lines
      responses:
        '200':
          { description: OK, content: { application/jsonl: { itemSchema: { $ref: '#/components/schemas/Item' } } } }
components:
  schemas:
    Item: { type: object, required: [name], properties: { name: { type: string } } }
