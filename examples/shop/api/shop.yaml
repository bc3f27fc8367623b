openapi: 3.1.0
info:
  title: Shop
  version: 1.0.0
  description: The customers and files of a small shop. Its orders are served over GraphQL, see bff.graphql.
servers:
  - url: /api
security:
  - bearer: []
tags:
  - name: customers
  - name: files

paths:
  /customers:
    get:
      operationId: listCustomers
      tags: [customers]
      summary: Lists customers, oldest first.
      parameters:
        - name: search
          in: query
          description: Only customers whose name contains this text.
          schema: { type: string }
        - name: cursor
          in: query
          description: The `nextCursor` of the page before.
          schema: { type: string }
        - name: limit
          in: query
          schema: { type: integer, minimum: 1, maximum: 100, default: 20 }
      responses:
        '200':
          description: One page of customers.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/CustomerPage' }
    post:
      operationId: createCustomer
      tags: [customers]
      summary: Registers a customer.
      requestBody: { $ref: '#/components/requestBodies/CustomerDetails' }
      responses:
        '201': { $ref: '#/components/responses/Customer' }
        '409': { $ref: '#/components/responses/EmailTaken' }

  /customers/{id}:
    parameters:
      - $ref: '#/components/parameters/Id'
    get:
      operationId: getCustomer
      tags: [customers]
      summary: Returns one customer.
      responses:
        '200': { $ref: '#/components/responses/Customer' }
        '304': { description: The customer has not changed since the ETag was issued. }
        '404': { $ref: '#/components/responses/NotFound' }
    put:
      operationId: updateCustomer
      tags: [customers]
      summary: Replaces a customer's name and email address.
      requestBody: { $ref: '#/components/requestBodies/CustomerDetails' }
      responses:
        '200': { $ref: '#/components/responses/Customer' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/EmailTaken' }

  /files:
    post:
      operationId: uploadFile
      tags: [files]
      summary: Stores a file.
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [file]
              properties:
                file: { type: string, format: binary }
                description: { type: string, maxLength: 200 }
      responses:
        '201':
          description: The stored file.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/StoredFile' }

  /files/{id}:
    parameters:
      - $ref: '#/components/parameters/Id'
    get:
      operationId: downloadFile
      tags: [files]
      summary: Returns a file's content.
      responses:
        '200':
          description: The bytes that were uploaded.
          content:
            application/octet-stream:
              schema: { type: string, format: binary }
        '404': { $ref: '#/components/responses/NotFound' }
    delete:
      operationId: deleteFile
      tags: [files]
      summary: Deletes a file.
      responses:
        '204': { description: The file is gone. }
        '404': { $ref: '#/components/responses/NotFound' }

  /orders/{id}/invoice:
    parameters:
      - $ref: '#/components/parameters/Id'
    get:
      operationId: getInvoice
      tags: [files]
      summary: Returns an order's invoice.
      responses:
        '200':
          description: The invoice, ready to print.
          content:
            text/plain:
              schema: { type: string }
        '404': { $ref: '#/components/responses/NotFound' }

components:
  securitySchemes:
    bearer: { type: http, scheme: bearer }

  parameters:
    Id:
      name: id
      in: path
      required: true
      schema: { type: string }

  requestBodies:
    CustomerDetails:
      required: true
      content:
        application/json:
          schema: { $ref: '#/components/schemas/CustomerDetails' }

  responses:
    Customer:
      description: The customer.
      headers:
        ETag:
          schema: { type: string }
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Customer' }
    NotFound:
      description: Nothing has this id.
      content:
        application/problem+json:
          schema: { $ref: '#/components/schemas/Problem' }
    EmailTaken:
      description: Another customer has this email address.
      content:
        application/problem+json:
          schema: { $ref: '#/components/schemas/Problem' }

  schemas:
    Customer:
      type: object
      required: [id, name, email, createdAt]
      properties:
        id: { type: string, examples: [c1] }
        name: { type: string, examples: [Harbour Bakery] }
        email: { type: string, format: email, examples: [orders@harbour-bakery.example] }
        createdAt: { type: string, format: date-time, examples: ['2026-01-05T09:00:00.000Z'] }
    CustomerDetails:
      type: object
      required: [name, email]
      properties:
        name: { type: string, minLength: 1, maxLength: 80 }
        email: { type: string, format: email }
    CustomerPage:
      type: object
      required: [items, nextCursor]
      properties:
        items:
          type: array
          items: { $ref: '#/components/schemas/Customer' }
        nextCursor:
          type: [string, 'null']
          description: Null on the last page.
    StoredFile:
      type: object
      required: [id, name, size]
      properties:
        id: { type: string, examples: [f1] }
        name: { type: string, examples: [price-list.txt] }
        size: { type: integer, minimum: 0, description: In bytes. }
        description: { type: string }
    Problem:
      type: object
      description: Problem details, as in RFC 9457.
      required: [title, status]
      properties:
        title: { type: string }
        status: { type: integer }
        detail: { type: string }
