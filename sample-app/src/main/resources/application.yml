server:
  address: 127.0.0.1
  port: 8080
  servlet:
    context-parameters:
      # The longest WebSocket message, in characters. Tomcat holds a buffer of this size for each connection.
      "[org.apache.tomcat.websocket.textBufferSize]": 65536

spring:
  application:
    name: gatehouse-sample
  profiles:
    default: demo
  jpa:
    open-in-view: false
    hibernate:
      ddl-auto: validate
  graphql:
    http:
      sse:
        keep-alive: 15s
        timeout: 1h
    websocket:
      path: /graphql
      keep-alive: 15s
  mvc:
    formcontent:
      filter:
        # It would read a PUT or DELETE body of any size, ahead of the limit.
        enabled: false
  servlet:
    multipart:
      # Well above the limit for a cover, so that a picture that is too big gets an ordinary violation.
      max-file-size: 8MB
      max-request-size: 8MB
      # Nothing is parsed until the check against cross-site posts has passed.
      resolve-lazily: true

graphql:
  validation:
    validate-only: true
    describe: true
    catalog:
      enabled: true

# UploadConfiguration wires the multipart library's handler, with checks around it.
multipart:
  springboot:
    webmvc.server.enabled: false
    patch-schema.enabled: false

management:
  otlp:
    metrics:
      export:
        # Unlike traces, metrics would go to a default address when none is set.
        enabled: false
