overlay: 1.0.0
info: { title: A receipt's scan is sent as a file, version: 1.0.0 }
actions:
  - target: $.paths['/api/v1/receipts/'].post.requestBody.content
    remove: true
  - target: $.paths['/api/v1/receipts/'].post.requestBody
    update:
      content:
        multipart/form-data:
          schema:
            type: object
            required: [title, scan]
            properties:
              title: { type: string, maxLength: 80 }
              scan: { type: string, format: binary }
