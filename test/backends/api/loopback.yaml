# In the shape of LoopBack 4's /openapi.json, for a controller that its command line wrote.
openapi: 3.0.0
info: { title: todo, version: 0.0.1 }
servers: [{ url: 'http://localhost:3000' }]
security: [{ jwt: [] }]
paths:
  /todos:
    get:
      x-controller-name: TodoController
      x-operation-name: find
      operationId: TodoController.find
      tags: [TodoController]
      parameters:
        - name: filter
          in: query
          content: { application/json: { schema: { $ref: '#/components/schemas/Todo.Filter' } } }
      responses:
        '200':
          description: Array of Todo model instances
          content:
            application/json: { schema: { type: array, items: { $ref: '#/components/schemas/TodoWithRelations' } } }
    post:
      x-controller-name: TodoController
      x-operation-name: create
      operationId: TodoController.create
      tags: [TodoController]
      requestBody: { content: { application/json: { schema: { $ref: '#/components/schemas/NewTodo' } } } }
      responses:
        '200':
          {
            description: Todo model instance,
            content: { application/json: { schema: { $ref: '#/components/schemas/Todo' } } },
          }
  /todos/{id}:
    delete:
      x-controller-name: TodoController
      x-operation-name: deleteById
      operationId: TodoController.deleteById
      tags: [TodoController]
      parameters: [{ name: id, in: path, required: true, schema: { type: number } }]
      responses:
        '204':
          { description: No Content, content: { application/json: { schema: { description: Todo DELETE success } } } }
components:
  securitySchemes:
    jwt: { type: http, scheme: bearer, bearerFormat: JWT }
  schemas:
    Todo:
      title: Todo
      type: object
      required: [title]
      additionalProperties: false
      properties:
        &todo { id: { type: number }, title: { type: string }, desc: { type: string }, isComplete: { type: boolean } }
    TodoWithRelations:
      { title: TodoWithRelations, type: object, required: [title], additionalProperties: false, properties: *todo }
    NewTodo:
      title: NewTodo
      type: object
      required: [title]
      additionalProperties: false
      properties: { title: { type: string }, desc: { type: string }, isComplete: { type: boolean } }
    Todo.Filter:
      title: Todo.Filter
      type: object
      additionalProperties: false
      properties:
        offset: { type: integer, minimum: 0 }
        limit: { type: integer, minimum: 1, example: 100 }
        skip: { type: integer, minimum: 0 }
        order: { oneOf: [{ type: string }, { type: array, items: { type: string } }] }
        where: { title: Todo.WhereFilter, type: object, additionalProperties: true }
