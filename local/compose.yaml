# What `backlay serve --aws-endpoint` needs, on loopback alone. See docs/aws.md.
name: backlay

services:
  localstack:
    # The last version that starts without an account's token.
    image: localstack/localstack:4.14.0
    ports:
      - 127.0.0.1:4566:4566
    environment:
      SERVICES: kinesis,dynamodb,s3
      DISABLE_EVENTS: "1"
      SKIP_SSL_CERT_DOWNLOAD: "1"
      AWS_EC2_METADATA_DISABLED: "true"
    volumes:
      # What LocalStack downloads. Streams, tables and buckets last only as long as the container runs.
      - localstack:/var/lib/localstack

  redis:
    image: redis:7.0.15
    # Like ElastiCache as it is deployed: nothing on disk, and nothing evicted.
    command: [redis-server, --save, "", --maxmemory-policy, noeviction]
    ports:
      - 127.0.0.1:6379:6379
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 2s

  redis-commander:
    image: node:22-alpine
    # Read-only, because the matcher trusts the views to be as it left them.
    command: npx --yes redis-commander@0.9.0 --redis-host redis --address 0.0.0.0 --port 8081 --read-only --nosave
    init: true
    ports:
      - 127.0.0.1:8081:8081
    depends_on:
      redis:
        condition: service_healthy

volumes:
  localstack:
