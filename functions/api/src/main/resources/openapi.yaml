openapi: 3.1.0
info:
  title: Backlay
  version: 0.1.0
  summary: A sports betting exchange.
  description: |
    People bet against each other, at odds that they choose.

    The server is strict: a field or parameter that is not listed here is refused. Clients should be lenient, since
    responses gain fields and enums gain values. An optional value that is absent is left out of a response, and a
    null in a request counts as left out, except that it lifts an account's limit. Ids and cursors are opaque.

    A write is answered once it is durable and applied, or with 202 if that takes over 5 seconds. A 4xx changed
    nothing. After a 5xx or no answer, send the same request again under the same `Idempotency-Key`.

    The examples are safe to try: each names things of its own, or does something that is easily undone.

    Any route can answer 429, for an account or an address that is past a budget, or 503, when the exchange is
    overloaded. A filtered list can have a short or empty page that is not its last, so stop only when `next` is null.

    Every response has an `X-Request-Id` header, by which the operator can find the request in the log.
  license: {name: MIT, identifier: MIT}
servers:
  - url: /
tags:
  - {name: Public, description: No key is needed.}
  - {name: Bettor, description: "An account's key, or an operator's with `On-Behalf-Of`."}
  - {name: Operator, description: An operator's key.}
  - {name: Keys, description: Any key.}
  - {name: Updates, description: "Live updates. Only the channels `account` and `operator` need a key."}
  - {name: Requests, description: "The key of whoever made the request; none for a sign-up."}
security:
  - key: []

paths:
  /v1/orders:
    post:
      tags: [Bettor]
      operationId: placeOrder
      summary: Place an order
      parameters:
        - $ref: '#/components/parameters/onBehalfOf'
        - $ref: '#/components/parameters/idempotencyKey'
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/NewOrder'}}}
      responses:
        '201':
          description: The order, as it stands after any matching.
          content: {application/json: {schema: {$ref: '#/components/schemas/Order'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [Bettor]
      operationId: listOrders
      summary: List orders, newest first
      parameters:
        - $ref: '#/components/parameters/market'
        - $ref: '#/components/parameters/event'
        - $ref: '#/components/parameters/tag'
        - $ref: '#/components/parameters/clientOrderId'
        - name: status
          in: query
          description: Statuses, or the groups `live` and `closed`. At most the last 1,000 orders to close are kept.
          explode: false
          schema:
            type: array
            items: {enum: [live, closed, PENDING, WAITING, OPEN, MATCHED, CANCELLED]}
            default: [live]
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/onBehalfOf'
      responses:
        '200':
          description: A page of orders.
          content: {application/json: {schema: {$ref: '#/components/schemas/OrderPage'}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      tags: [Bettor]
      operationId: cancelOrders
      summary: Cancel the live orders that match every filter
      description: A cancel that finds an order is never rate-limited, and is taken even while the exchange is not ready.
      parameters:
        - $ref: '#/components/parameters/market'
        - $ref: '#/components/parameters/event'
        - $ref: '#/components/parameters/tag'
        - $ref: '#/components/parameters/clientOrderId'
        - name: all
          in: query
          description: Must be true if there is no filter.
          schema: {type: boolean}
        - $ref: '#/components/parameters/onBehalfOf'
        - $ref: '#/components/parameters/idempotencyKey'
      responses:
        '200':
          description: How many orders were cancelled, and the newest 1,000 of them.
          content: {application/json: {schema: {$ref: '#/components/schemas/Cancelled'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}

  /v1/orders/batch:
    post:
      tags: [Bettor]
      operationId: batchOrders
      summary: Cancel, amend and place many orders on one event
      description: >-
        The cancels run first, then the amendments, then the new orders, and each stands or falls alone. A malformed
        item refuses the whole batch. Cancels of live orders are never rate-limited, and a batch of only cancels is
        taken even while the exchange is not ready. Past a rate limit only its cancels of live orders are run, and each
        other item gets a problem of its own.
      parameters:
        - $ref: '#/components/parameters/onBehalfOf'
        - $ref: '#/components/parameters/idempotencyKey'
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/Batch'}}}
      responses:
        '200':
          description: What became of each item.
          content: {application/json: {schema: {$ref: '#/components/schemas/BatchAnswer'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}

  /v1/orders/{order}:
    parameters:
      - $ref: '#/components/parameters/orderId'
    get:
      tags: [Bettor]
      operationId: getOrder
      summary: Read an order
      parameters:
        - $ref: '#/components/parameters/onBehalfOf'
      responses:
        '200':
          description: The order.
          content: {application/json: {schema: {$ref: '#/components/schemas/Order'}}}
        default: {$ref: '#/components/responses/Problem'}
    patch:
      tags: [Bettor]
      operationId: amendOrder
      summary: Change an order's stake or odds
      description: >-
        A lower stake keeps the order's place in the queue. Any other change makes it a new arrival under the same id.
      parameters:
        - $ref: '#/components/parameters/onBehalfOf'
        - $ref: '#/components/parameters/idempotencyKey'
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/Amendment'}}}
      responses:
        '200':
          description: The order, as it stands after any matching.
          content: {application/json: {schema: {$ref: '#/components/schemas/Order'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      tags: [Bettor]
      operationId: cancelOrder
      summary: Cancel what is left of an order
      description: A cancel that finds an order is never rate-limited, and is taken even while the exchange is not ready.
      parameters:
        - $ref: '#/components/parameters/onBehalfOf'
        - $ref: '#/components/parameters/idempotencyKey'
      responses:
        '200':
          description: The cancelled order. One in the bet delay stays `PENDING`, and only becomes IOC.
          content: {application/json: {schema: {$ref: '#/components/schemas/Order'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}

  /v1/account:
    get:
      tags: [Bettor]
      operationId: getOwnAccount
      summary: Read the caller's account
      parameters:
        - $ref: '#/components/parameters/onBehalfOf'
      responses:
        '200':
          description: The account.
          content: {application/json: {schema: {$ref: '#/components/schemas/Account'}}}
        default: {$ref: '#/components/responses/Problem'}
    patch:
      tags: [Bettor]
      operationId: excludeSelf
      summary: Keep oneself from betting until a time
      description: >-
        It cancels the live orders, refuses deposits, and leaves withdrawals open. It is for at most 5 years, and nobody can
        shorten it, the operator included.
      parameters:
        - $ref: '#/components/parameters/onBehalfOf'
        - $ref: '#/components/parameters/idempotencyKey'
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/SelfExclusion'}}}
      responses:
        '200':
          description: The account.
          content: {application/json: {schema: {$ref: '#/components/schemas/Account'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}

  /v1/account/keys:
    post:
      tags: [Bettor]
      operationId: issueOwnKey
      summary: Make a key, such as for a bot
      parameters:
        - $ref: '#/components/parameters/onBehalfOf'
        - $ref: '#/components/parameters/idempotencyKey'
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/NewKey'}}}
      responses:
        '201':
          description: The key, with its secret.
          content: {application/json: {schema: {$ref: '#/components/schemas/Key'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [Bettor]
      operationId: listOwnKeys
      summary: List the caller's keys, newest first
      parameters:
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/onBehalfOf'
      responses:
        '200':
          description: A page of keys, without their secrets.
          content: {application/json: {schema: {$ref: '#/components/schemas/KeyPage'}}}
        default: {$ref: '#/components/responses/Problem'}

  /v1/account/keys/{key}:
    parameters:
      - $ref: '#/components/parameters/keyId'
    delete:
      tags: [Bettor]
      operationId: revokeOwnKey
      summary: Revoke one of the caller's keys, and those that came from it
      description: The key that asks is spared, unless it is the one named.
      parameters:
        - $ref: '#/components/parameters/onBehalfOf'
        - $ref: '#/components/parameters/idempotencyKey'
      responses:
        '200':
          description: The revoked key. Its sockets close.
          content: {application/json: {schema: {$ref: '#/components/schemas/Key'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}

  /v1/account/heartbeat:
    post:
      tags: [Bettor]
      operationId: heartbeat
      summary: Start, renew or end a heartbeat
      description: If it is not renewed in time, the account's orders are cancelled, or those with its tag.
      parameters:
        - $ref: '#/components/parameters/onBehalfOf'
        - $ref: '#/components/parameters/idempotencyKey'
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/NewHeartbeat'}}}
      responses:
        '200':
          description: When it will be missed.
          content: {application/json: {schema: {$ref: '#/components/schemas/Heartbeat'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}

  /v1/account/positions:
    get:
      tags: [Bettor]
      operationId: listPositions
      summary: List positions in markets that are not settled
      parameters:
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/onBehalfOf'
      responses:
        '200':
          description: A page of positions, newest market first.
          content: {application/json: {schema: {$ref: '#/components/schemas/PositionPage'}}}
        default: {$ref: '#/components/responses/Problem'}

  /v1/account/bets:
    get:
      tags: [Bettor]
      operationId: listBets
      summary: List bets, newest first
      description: Each fill is a bet. Bets are kept for good, and may lag behind orders by seconds.
      parameters:
        - $ref: '#/components/parameters/market'
        - $ref: '#/components/parameters/from'
        - $ref: '#/components/parameters/to'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/onBehalfOf'
      responses:
        '200':
          description: A page of bets.
          content: {application/json: {schema: {$ref: '#/components/schemas/BetPage'}}}
        default: {$ref: '#/components/responses/Problem'}

  /v1/account/results:
    get:
      tags: [Bettor]
      operationId: listResults
      summary: List the settled markets in which the account had bets, latest settlement first
      description: >-
        Each market comes once, at its latest settlement, and its `net` is the sum of its lines in the statement.
        A page has at most 100 items, and may be short or empty although it has a `next`.
      parameters:
        - $ref: '#/components/parameters/market'
        - $ref: '#/components/parameters/from'
        - $ref: '#/components/parameters/to'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/onBehalfOf'
      responses:
        '200':
          description: A page of results.
          content: {application/json: {schema: {$ref: '#/components/schemas/MarketResultPage'}}}
        default: {$ref: '#/components/responses/Problem'}

  /v1/account/statement:
    get:
      tags: [Bettor]
      operationId: listStatement
      summary: List every movement of money, newest first
      description: The lines add up to available plus held. They may lag behind the balance by seconds.
      parameters:
        - $ref: '#/components/parameters/market'
        - $ref: '#/components/parameters/from'
        - $ref: '#/components/parameters/to'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/onBehalfOf'
      responses:
        '200':
          description: A page of lines.
          content: {application/json: {schema: {$ref: '#/components/schemas/StatementPage'}}}
        default: {$ref: '#/components/responses/Problem'}

  /v1/leagues:
    get:
      tags: [Public]
      operationId: listLeagues
      summary: List leagues by id
      security: []
      parameters:
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: A page of leagues.
          content: {application/json: {schema: {$ref: '#/components/schemas/LeaguePage'}}}
        default: {$ref: '#/components/responses/Problem'}

  /v1/leagues/{league}:
    parameters:
      - $ref: '#/components/parameters/leagueId'
    put:
      tags: [Operator]
      operationId: putLeague
      summary: Make a league, or change the settings that are sent
      parameters:
        - $ref: '#/components/parameters/idempotencyKey'
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/LeagueSettings'}}}
      responses:
        '200':
          description: The league was there already.
          content: {application/json: {schema: {$ref: '#/components/schemas/League'}}}
        '201':
          description: The new league.
          content: {application/json: {schema: {$ref: '#/components/schemas/League'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}

  /v1/events:
    get:
      tags: [Public]
      operationId: listEvents
      summary: List events by start time
      description: >-
        `from` and `to` apply to the start. An event leaves this list 72 hours after it is settled, and can then be
        read only by its id.
      security: []
      parameters:
        - name: q
          in: query
          description: >-
            Each word must be in the name of a team, an outright or a runner, in any order, ignoring case and accents. A
            word of one or two letters must start a word, and a longer one can be anywhere in it. The words at, v, vs
            and versus are ignored.
          schema: {type: string}
        - $ref: '#/components/parameters/league'
        - name: status
          in: query
          description: Any of these.
          explode: false
          schema: {type: array, items: {$ref: '#/components/schemas/EventStatus'}}
        - $ref: '#/components/parameters/from'
        - $ref: '#/components/parameters/to'
        - name: source
          in: query
          description: A source and its own id for the game, as `SOURCE:ID`.
          schema: {type: string}
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: A page of events.
          content: {application/json: {schema: {$ref: '#/components/schemas/EventPage'}}}
        default: {$ref: '#/components/responses/Problem'}

  /v1/events/{event}:
    parameters:
      - $ref: '#/components/parameters/eventId'
    get:
      tags: [Public]
      operationId: getEvent
      summary: Read an event
      security: []
      responses:
        '200':
          description: The event.
          content: {application/json: {schema: {$ref: '#/components/schemas/Event'}}}
        default: {$ref: '#/components/responses/Problem'}
    put:
      tags: [Operator]
      operationId: putEvent
      summary: Make an event, or change the fields that are sent
      parameters:
        - $ref: '#/components/parameters/idempotencyKey'
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/WholeEvent'}}}
      responses:
        '200':
          description: The event was there already.
          content: {application/json: {schema: {$ref: '#/components/schemas/Event'}}}
        '201':
          description: The new event.
          content: {application/json: {schema: {$ref: '#/components/schemas/Event'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}
    patch:
      tags: [Operator]
      operationId: changeEvent
      summary: Change an event
      description: >-
        `FINAL` with a score settles its markets at once, and `CANCELLED` voids them. A score makes a scheduled game live,
        and a new start makes a postponed one scheduled. An ended game can be reopened until money has moved. On a feed's
        event, each field that is sent joins `overrides`.
      parameters:
        - $ref: '#/components/parameters/idempotencyKey'
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/EventChange'}}}
      responses:
        '200':
          description: The event.
          content: {application/json: {schema: {$ref: '#/components/schemas/Event'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}

  /v1/events/{event}/preview:
    parameters:
      - $ref: '#/components/parameters/eventId'
    post:
      tags: [Operator]
      operationId: previewEventChange
      summary: Preview a change to an event
      description: It takes the body of `PATCH /v1/events/{event}`, and is refused if that would be.
      parameters:
        - $ref: '#/components/parameters/idempotencyKey'
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/EventChange'}}}
      responses:
        '200':
          description: What the write would do now. Nothing has changed.
          content: {application/json: {schema: {$ref: '#/components/schemas/Preview'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}

  /v1/events/{event}/markets:
    parameters:
      - $ref: '#/components/parameters/eventId'
    post:
      tags: [Operator]
      operationId: addMarket
      summary: Add a market to an event
      parameters:
        - $ref: '#/components/parameters/idempotencyKey'
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/NewMarket'}}}
      responses:
        '200':
          description: The event had one of this kind and line, or a WINNER of this name, that is not void. It is left as it was.
          content: {application/json: {schema: {$ref: '#/components/schemas/Market'}}}
        '201':
          description: The new market.
          content: {application/json: {schema: {$ref: '#/components/schemas/Market'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}

  /v1/reports/preview:
    post:
      tags: [Operator]
      operationId: previewReports
      summary: Preview reports
      description: It takes the body of `POST /v1/reports`.
      parameters:
        - $ref: '#/components/parameters/idempotencyKey'
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/Reports'}}}
      responses:
        '200':
          description: What the write would do now. Nothing has changed.
          content: {application/json: {schema: {$ref: '#/components/schemas/Preview'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}

  /v1/reports:
    post:
      tags: [Operator]
      operationId: report
      summary: Report a source's games
      description: A final score that comes this way is paid on once it has stood for the settle delay.
      parameters:
        - $ref: '#/components/parameters/idempotencyKey'
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/Reports'}}}
      responses:
        '200':
          description: How many reports had each effect.
          content: {application/json: {schema: {$ref: '#/components/schemas/ReportCounts'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}

  /v1/markets:
    get:
      tags: [Public]
      operationId: listMarkets
      summary: List markets, newest first
      security: []
      parameters:
        - $ref: '#/components/parameters/league'
        - $ref: '#/components/parameters/event'
        - name: status
          in: query
          description: Any of these.
          explode: false
          schema: {type: array, items: {$ref: '#/components/schemas/MarketStatus'}}
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: A page of markets.
          content: {application/json: {schema: {$ref: '#/components/schemas/MarketPage'}}}
        default: {$ref: '#/components/responses/Problem'}

  /v1/markets/{market}:
    parameters:
      - $ref: '#/components/parameters/marketId'
    get:
      tags: [Public]
      operationId: getMarket
      summary: Read a market
      security: []
      responses:
        '200':
          description: The market.
          content: {application/json: {schema: {$ref: '#/components/schemas/Market'}}}
        default: {$ref: '#/components/responses/Problem'}

  /v1/markets/{market}/book:
    parameters:
      - $ref: '#/components/parameters/marketId'
    get:
      tags: [Public]
      operationId: getBook
      summary: Read a market's depth
      security: []
      parameters:
        - name: depth
          in: query
          description: Levels on each side of each outcome.
          schema: {type: integer, minimum: 1, maximum: 1000, default: 10}
      responses:
        '200':
          description: The book.
          content: {application/json: {schema: {$ref: '#/components/schemas/Book'}}}
        default: {$ref: '#/components/responses/Problem'}

  /v1/markets/{market}/trades:
    parameters:
      - $ref: '#/components/parameters/marketId'
    get:
      tags: [Public]
      operationId: listTrades
      summary: List a market's trades, newest first
      description: They are kept for good, and may lag behind the book by seconds.
      security: []
      parameters:
        - name: leg
          in: query
          description: >-
            An outcome's id. The list then has that outcome's parts in cross-matches that were made on other outcomes,
            each at its own odds and under the trade's id.
          schema: {$ref: '#/components/schemas/Id'}
        - $ref: '#/components/parameters/from'
        - $ref: '#/components/parameters/to'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: A page of trades.
          content: {application/json: {schema: {$ref: '#/components/schemas/TradePage'}}}
        default: {$ref: '#/components/responses/Problem'}

  /v1/markets/{market}/cash-out:
    parameters:
      - $ref: '#/components/parameters/marketId'
    get:
      tags: [Bettor]
      operationId: quoteCashOut
      summary: Ask what a cash-out would come to
      description: It gives the result or the refusal that a cash-out would get now, and reserves nothing.
      parameters:
        - $ref: '#/components/parameters/minimum'
        - $ref: '#/components/parameters/onBehalfOf'
      responses:
        '200':
          description: The result, with no order.
          content: {application/json: {schema: {$ref: '#/components/schemas/CashOut'}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      tags: [Bettor]
      operationId: cashOut
      summary: Level both results in a two-outcome market
      description: >-
        It cancels the account's live orders in the market and backs the worse outcome, whole or not at all. In play the
        order is `PENDING`, and the result is worked out again after the delay.
      parameters:
        - $ref: '#/components/parameters/onBehalfOf'
        - $ref: '#/components/parameters/idempotencyKey'
      requestBody:
        required: false
        content: {application/json: {schema: {$ref: '#/components/schemas/CashOutTerms'}}}
      responses:
        '201':
          description: The result, and the order that levels it.
          content: {application/json: {schema: {$ref: '#/components/schemas/CashOut'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}

  /v1/markets/{market}/suspend:
    parameters:
      - $ref: '#/components/parameters/marketId'
    post:
      tags: [Operator]
      operationId: suspendMarket
      summary: Suspend a market until it is resumed
      parameters:
        - $ref: '#/components/parameters/idempotencyKey'
      responses:
        '200':
          description: The market.
          content: {application/json: {schema: {$ref: '#/components/schemas/Market'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}

  /v1/markets/{market}/resume:
    parameters:
      - $ref: '#/components/parameters/marketId'
    post:
      tags: [Operator]
      operationId: resumeMarket
      summary: Lift the operator's suspension
      parameters:
        - $ref: '#/components/parameters/idempotencyKey'
      responses:
        '200':
          description: The market, which may still be suspended for another reason.
          content: {application/json: {schema: {$ref: '#/components/schemas/Market'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}

  /v1/markets/{market}/settle/preview:
    parameters:
      - $ref: '#/components/parameters/marketId'
    post:
      tags: [Operator]
      operationId: previewSettlement
      summary: Preview settling or voiding a market
      description: It takes the body of `POST /v1/markets/{market}/settle`, and is refused if that would be.
      parameters:
        - $ref: '#/components/parameters/idempotencyKey'
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/Verdict'}}}
      responses:
        '200':
          description: What the write would do now. Nothing has changed.
          content: {application/json: {schema: {$ref: '#/components/schemas/Preview'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}

  /v1/markets/{market}/settle:
    parameters:
      - $ref: '#/components/parameters/marketId'
    post:
      tags: [Operator]
      operationId: settleMarket
      summary: Settle or void a market
      description: For 72 hours after the first settlement, this corrects the result.
      parameters:
        - $ref: '#/components/parameters/idempotencyKey'
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/Verdict'}}}
      responses:
        '200':
          description: The market.
          content: {application/json: {schema: {$ref: '#/components/schemas/Market'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}

  /v1/accounts:
    post:
      tags: [Operator]
      operationId: openAccount
      summary: Open an account
      parameters:
        - $ref: '#/components/parameters/idempotencyKey'
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/NewAccount'}}}
      responses:
        '201':
          description: The account, with its first key.
          content: {application/json: {schema: {$ref: '#/components/schemas/Account'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [Operator]
      operationId: listAccounts
      summary: List accounts, newest first
      parameters:
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: A page of accounts.
          content: {application/json: {schema: {$ref: '#/components/schemas/AccountPage'}}}
        default: {$ref: '#/components/responses/Problem'}

  /v1/accounts/{account}:
    parameters:
      - $ref: '#/components/parameters/accountId'
    get:
      tags: [Operator]
      operationId: getAccount
      summary: Read an account
      responses:
        '200':
          description: The account.
          content: {application/json: {schema: {$ref: '#/components/schemas/Account'}}}
        default: {$ref: '#/components/responses/Problem'}
    patch:
      tags: [Operator]
      operationId: changeAccount
      summary: Change an account's settings
      parameters:
        - $ref: '#/components/parameters/idempotencyKey'
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/AccountSettings'}}}
      responses:
        '200':
          description: The account.
          content: {application/json: {schema: {$ref: '#/components/schemas/Account'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}

  /v1/accounts/{account}/deposits:
    parameters:
      - $ref: '#/components/parameters/accountId'
    post:
      tags: [Operator]
      operationId: deposit
      summary: Deposit money
      parameters:
        - $ref: '#/components/parameters/idempotencyKey'
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/Transfer'}}}
      responses:
        '200':
          description: The account.
          content: {application/json: {schema: {$ref: '#/components/schemas/Account'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}

  /v1/accounts/{account}/withdrawals:
    parameters:
      - $ref: '#/components/parameters/accountId'
    post:
      tags: [Operator]
      operationId: withdraw
      summary: Withdraw money that is not held
      parameters:
        - $ref: '#/components/parameters/idempotencyKey'
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/Transfer'}}}
      responses:
        '200':
          description: The account.
          content: {application/json: {schema: {$ref: '#/components/schemas/Account'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}

  /v1/accounts/{account}/adjustments:
    parameters:
      - $ref: '#/components/parameters/accountId'
    post:
      tags: [Operator]
      operationId: adjust
      summary: Move money between the house and an account
      description: It may leave the account in debt, which raises an alert.
      parameters:
        - $ref: '#/components/parameters/idempotencyKey'
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/Adjustment'}}}
      responses:
        '200':
          description: The account.
          content: {application/json: {schema: {$ref: '#/components/schemas/Account'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}

  /v1/accounts/{account}/keys:
    parameters:
      - $ref: '#/components/parameters/accountId'
    post:
      tags: [Operator]
      operationId: issueAccountKey
      summary: Add to an account's keys
      parameters:
        - $ref: '#/components/parameters/idempotencyKey'
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/NewKey'}}}
      responses:
        '201':
          description: The key, with its secret.
          content: {application/json: {schema: {$ref: '#/components/schemas/Key'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [Operator]
      operationId: listAccountKeys
      summary: List an account's keys, newest first
      parameters:
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: A page of keys, without their secrets.
          content: {application/json: {schema: {$ref: '#/components/schemas/KeyPage'}}}
        default: {$ref: '#/components/responses/Problem'}

  /v1/accounts/{account}/keys/{key}:
    parameters:
      - $ref: '#/components/parameters/accountId'
      - $ref: '#/components/parameters/keyId'
    delete:
      tags: [Operator]
      operationId: revokeAccountKey
      summary: Revoke one of an account's keys
      parameters:
        - $ref: '#/components/parameters/idempotencyKey'
      responses:
        '200':
          description: The revoked key.
          content: {application/json: {schema: {$ref: '#/components/schemas/Key'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}

  /v1/operator/keys:
    post:
      tags: [Operator]
      operationId: issueOperatorKey
      summary: Add to the operator's keys
      parameters:
        - $ref: '#/components/parameters/idempotencyKey'
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/NewKey'}}}
      responses:
        '201':
          description: The key, with its secret.
          content: {application/json: {schema: {$ref: '#/components/schemas/Key'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [Operator]
      operationId: listOperatorKeys
      summary: List the operator's keys, newest first
      description: The first key comes from the deployment, and is not listed.
      parameters:
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: A page of keys, without their secrets.
          content: {application/json: {schema: {$ref: '#/components/schemas/KeyPage'}}}
        default: {$ref: '#/components/responses/Problem'}

  /v1/operator/keys/{key}:
    parameters:
      - $ref: '#/components/parameters/keyId'
    delete:
      tags: [Operator]
      operationId: revokeOperatorKey
      summary: Revoke one of the operator's keys
      parameters:
        - $ref: '#/components/parameters/idempotencyKey'
      responses:
        '200':
          description: The revoked key.
          content: {application/json: {schema: {$ref: '#/components/schemas/Key'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}

  /v1/invites:
    post:
      tags: [Operator]
      operationId: issueInvite
      summary: Make an invite
      parameters:
        - $ref: '#/components/parameters/idempotencyKey'
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/NewInvite'}}}
      responses:
        '201':
          description: The invite, with its code and link.
          content: {application/json: {schema: {$ref: '#/components/schemas/Invite'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [Operator]
      operationId: listInvites
      summary: List the invites, newest first
      parameters:
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: A page of invites, spent and expired ones too, without their codes.
          content: {application/json: {schema: {$ref: '#/components/schemas/InvitePage'}}}
        default: {$ref: '#/components/responses/Problem'}

  /v1/invites/{invite}:
    parameters:
      - {name: invite, in: path, required: true, description: "The invite's id, not its code.", schema: {type: string}}
    delete:
      tags: [Operator]
      operationId: revokeInvite
      summary: Revoke an invite
      parameters:
        - $ref: '#/components/parameters/idempotencyKey'
      responses:
        '200':
          description: The revoked invite. Those who came with it stay.
          content: {application/json: {schema: {$ref: '#/components/schemas/Invite'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}

  /v1/signups:
    post:
      tags: [Public]
      operationId: signUp
      summary: Open an account with an invite
      description: >-
        A spent, expired, revoked or unknown code gets `INVITE_CLOSED`. Sent again with the same invite and id, under
        the same `Idempotency-Key` of 20 or more characters, it answers with the same key for a day, while that is in
        force, and afterwards with `ALREADY_EXISTS`. So make that header random, and keep it as secret as the key.
      security: []
      parameters:
        - $ref: '#/components/parameters/idempotencyKey'
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/SignUp'}}}
      responses:
        '201':
          description: The account, with the invite's balance, and its first key.
          content: {application/json: {schema: {$ref: '#/components/schemas/Account'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}

  /v1/signups/preview:
    post:
      tags: [Public]
      operationId: previewSignUp
      summary: Ask whether an invite can be used
      description: It changes nothing. A spent, expired, revoked or unknown code gets `INVITE_CLOSED`.
      security: []
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/InviteCode'}}}
      responses:
        '200':
          description: It can, and gives this balance.
          content: {application/json: {schema: {$ref: '#/components/schemas/InviteOffer'}}}
        default: {$ref: '#/components/responses/Problem'}

  /v1/key:
    get:
      tags: [Keys]
      operationId: getKey
      summary: Describe the key that is calling
      responses:
        '200':
          description: The key, without its secret.
          content: {application/json: {schema: {$ref: '#/components/schemas/Key'}}}
        default: {$ref: '#/components/responses/Problem'}

  /v1/exchange:
    get:
      tags: [Public]
      operationId: getExchange
      summary: Read the exchange's name, currency and time, and whether it is paused
      security: []
      responses:
        '200':
          description: The exchange.
          content: {application/json: {schema: {$ref: '#/components/schemas/Exchange'}}}
        default: {$ref: '#/components/responses/Problem'}

  /v1/exchange/pause:
    post:
      tags: [Operator]
      operationId: pauseExchange
      summary: Stop all betting
      description: >-
        Orders stay, and the pause survives a restart. Bettors can still cancel, exclude themselves, revoke keys, send
        heartbeats and take tickets; their other writes get `EXCHANGE_PAUSED`. It counts as an outage, so games in play
        are suspended and nothing is paid on a feed's word.
      parameters:
        - $ref: '#/components/parameters/idempotencyKey'
      responses:
        '200':
          description: It is paused.
          content: {application/json: {schema: {$ref: '#/components/schemas/Pause'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}

  /v1/exchange/resume:
    post:
      tags: [Operator]
      operationId: resumeExchange
      summary: Let betting go on, after a pause or a restore
      parameters:
        - $ref: '#/components/parameters/idempotencyKey'
      responses:
        '200':
          description: It has resumed, unless it is also paused by `CLOCK`.
          content: {application/json: {schema: {$ref: '#/components/schemas/Pause'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}

  /v1/exchange/accept-time:
    post:
      tags: [Operator]
      operationId: acceptTime
      summary: Accept the server's clock after it has leapt
      description: >-
        This ends the pause that the leap caused, and timers that are due by the new time fire. Without a leap it does
        nothing.
      responses:
        '200':
          description: The exchange.
          content: {application/json: {schema: {$ref: '#/components/schemas/Exchange'}}}
        default: {$ref: '#/components/responses/Problem'}

  /v1/updates:
    get:
      tags: [Updates]
      operationId: listUpdates
      summary: List a channel's messages, oldest first
      description: >-
        A partition that `after` leaves out, or for which it is ahead or over 1,000 messages back, gives one `IMAGE` of
        the present instead.
      security: [{}, {key: []}]
      parameters:
        - name: channel
          in: query
          required: true
          description: "`events`, `event:ID` or `market:ID`; with a key, `account` or `operator`."
          schema: {type: string, examples: ['market:m0-1']}
        - name: after
          in: query
          description: The last `PARTITION:SEQUENCE` that was had from each partition, with commas between.
          schema: {type: string, pattern: '^\d{1,4}:\d{1,15}(,\d{1,4}:\d{1,15})*$', examples: ['0:17']}
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/onBehalfOf'
      responses:
        '200':
          description: A page of messages.
          content: {application/json: {schema: {$ref: '#/components/schemas/MessagePage'}}}
        default: {$ref: '#/components/responses/Problem'}

  /v1/updates/tickets:
    post:
      tags: [Updates]
      operationId: issueTicket
      summary: Get the address of a WebSocket
      description: >-
        A `read` key may ask too. With no key, the socket has only the public channels. It takes
        `{"action": "subscribe", "channel": ...}` (or `channels`; also `unsubscribe`), and `{"action": "ping"}`, which is
        answered by a `PONG` with each channel's newest `sequences`.
      security: [{}, {key: []}]
      parameters:
        - $ref: '#/components/parameters/onBehalfOf'
      responses:
        '200':
          description: The address, good for 60 seconds.
          content: {application/json: {schema: {$ref: '#/components/schemas/Ticket'}}}
        default: {$ref: '#/components/responses/Problem'}

  /v1/ledger:
    get:
      tags: [Operator]
      operationId: getLedger
      summary: Read the totals of all money
      responses:
        '200':
          description: The ledger.
          content: {application/json: {schema: {$ref: '#/components/schemas/Ledger'}}}
        default: {$ref: '#/components/responses/Problem'}

  /v1/alerts:
    get:
      tags: [Operator]
      operationId: listAlerts
      summary: List alerts, newest first
      parameters:
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: A page of alerts.
          content: {application/json: {schema: {$ref: '#/components/schemas/AlertPage'}}}
        default: {$ref: '#/components/responses/Problem'}

  /v1/alerts/{alert}:
    parameters:
      - $ref: '#/components/parameters/alertId'
    delete:
      tags: [Operator]
      operationId: dismissAlert
      summary: Dismiss an alert
      description: An alert goes by itself when its cause does. A dismissed one stays away until its cause changes.
      parameters:
        - $ref: '#/components/parameters/idempotencyKey'
      responses:
        '200':
          description: The dismissed alert.
          content: {application/json: {schema: {$ref: '#/components/schemas/Alert'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}

  /v1/status:
    get:
      tags: [Operator]
      operationId: getStatus
      summary: Read the version, and how each partition is keeping up
      responses:
        '200':
          description: The status, whether or not the exchange is ready.
          content: {application/json: {schema: {$ref: '#/components/schemas/Status'}}}
        default: {$ref: '#/components/responses/Problem'}

  /v1/requests/{request}:
    parameters:
      - $ref: '#/components/parameters/requestId'
    get:
      tags: [Requests]
      operationId: getRequest
      summary: Collect the answer to a write that got a 202
      security: [{}, {key: []}]
      description: >-
        A refused write gives its problem. An answer is kept for a minute after the write is applied; after that, and
        to any other caller, this route gives 404.
      responses:
        '200':
          description: What the write would have answered.
          content: {application/json: {schema: {$ref: '#/components/schemas/Answer'}}}
        '201':
          description: What the write would have answered, less any new secret.
          content: {application/json: {schema: {$ref: '#/components/schemas/Answer'}}}
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}

  /v1/health:
    get:
      tags: [Public]
      operationId: getHealth
      summary: Ask whether the exchange is serving
      security: []
      responses:
        '200':
          description: It is. While it is starting, catching up or unable to write its log, the status is 503.
          content: {application/json: {schema: {$ref: '#/components/schemas/Health'}}}
        default: {$ref: '#/components/responses/Problem'}

  /openapi.yaml:
    get:
      tags: [Public]
      operationId: getDescription
      summary: Read this file
      security: []
      responses:
        '200':
          description: This file.
          content: {application/yaml: {schema: {type: object, required: [openapi]}}}
        default: {$ref: '#/components/responses/Problem'}

components:
  securitySchemes:
    key:
      type: http
      scheme: bearer
      description: A key whose scope is `read` may use only GET, and ask for tickets.

  parameters:
    accountId: {name: account, in: path, required: true, schema: {$ref: '#/components/schemas/Id'}}
    alertId: {name: alert, in: path, required: true, schema: {type: string}}
    eventId: {name: event, in: path, required: true, schema: {$ref: '#/components/schemas/Id'}}
    keyId: {name: key, in: path, required: true, description: "The key's id, not its secret.", schema: {type: string}}
    leagueId: {name: league, in: path, required: true, schema: {$ref: '#/components/schemas/Id'}}
    marketId: {name: market, in: path, required: true, schema: {type: string}}
    orderId: {name: order, in: path, required: true, schema: {type: string}}
    requestId: {name: request, in: path, required: true, schema: {type: string}}
    market: {name: market, in: query, description: Only those of this market., schema: {type: string}}
    event: {name: event, in: query, description: Only those of this event., schema: {type: string}}
    league: {name: league, in: query, description: "Only those of this league, in any case.", schema: {type: string}}
    tag: {name: tag, in: query, description: Only orders with this tag., schema: {type: string}}
    clientOrderId: {name: clientOrderId, in: query, description: Only orders with this label., schema: {type: string}}
    from: {name: from, in: query, description: Inclusive., schema: {$ref: '#/components/schemas/Time'}}
    to: {name: to, in: query, description: Exclusive., schema: {$ref: '#/components/schemas/Time'}}
    minimum:
      name: minimum
      in: query
      description: The least result to take. It may be negative.
      schema: {$ref: '#/components/schemas/MoneyIn'}
    cursor: {name: cursor, in: query, description: The `next` of the page before., schema: {type: string}}
    limit: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 100}}
    onBehalfOf:
      name: On-Behalf-Of
      in: header
      description: With an operator's key, the account to act for.
      schema: {$ref: '#/components/schemas/Id'}
    idempotencyKey:
      name: Idempotency-Key
      in: header
      description: >-
        For 10 minutes, the same caller, key and request get the first outcome again, and nothing more is done.
        Another request under the same key gets `KEY_REUSED`.
      schema: {type: string, minLength: 1, maxLength: 255}

  responses:
    Accepted:
      description: The write is in the log, and will be applied as of its arrival. Collect its answer at `Location`.
      headers:
        Location: {required: true, schema: {type: string}}
      content: {application/json: {schema: {$ref: '#/components/schemas/Accepted'}}}
    Problem:
      description: A refusal or a failure.
      headers:
        Retry-After: {description: "In seconds, with 429 and 503.", schema: {type: integer}}
      content: {application/problem+json: {schema: {$ref: '#/components/schemas/Problem'}}}

  schemas:
    Id: {type: string, pattern: '^[A-Za-z0-9._-]{1,64}$'}
    Text: {type: string, minLength: 1, maxLength: 200}
    Time: {type: string, format: date-time, examples: ['2030-09-05T00:20:00Z']}
    Money: {type: string, pattern: '^-?\d+\.\d{2}$', examples: ['12.50']}
    MoneyIn:
      description: At most two decimals. A number is read exactly as it is written.
      type: [string, number]
      examples: ['12.50']
    Rate: {type: string, pattern: '^\d+(\.\d+)?%$', examples: [2%]}
    Next:
      description: The cursor of the next page, or null on the last.
      type: [string, 'null']
    Side: {enum: [BACK, LAY], description: "BACK bets on an outcome, and LAY against it."}

    Odds:
      type: object
      required: [fraction, decimal, american]
      properties:
        fraction: {type: string, pattern: '^\d+/\d+$', description: "Profit over stake, exactly."}
        decimal: {type: string, pattern: '^\d+\.\d{2,4}$', description: Rounded for display.}
        american: {type: string, pattern: '^[+-]\d+(\.\d{1,2})?$', description: Rounded for display.}
      examples: [{fraction: 10/11, decimal: '1.9091', american: '-110'}]
    OddsIn:
      description: >-
        A reduced fraction n/d from 1/1000 to 1000/1, in which n or d divides 100, or neither is over 100. A bare whole
        number of 100 or more is refused, since it could be American or decimal.
      oneOf:
        - {type: string, examples: ['+150', '-110', '2.5', 10/11, 40%, evens]}
        - {type: number, description: "Decimal, or American if it is negative."}
        - type: object
          description: One field, or the odds as they came out, of which only the fraction is read.
          properties:
            fraction: {type: string}
            decimal: {type: [string, number]}
            american: {type: [string, number]}

    NewOrder:
      examples: [{market: m0-1, outcome: home, side: BACK, stake: '1.00', odds: 1000/1, timeInForce: IOC}]
      type: object
      additionalProperties: false
      required: [market, outcome, side, stake]
      properties:
        market: {type: string}
        outcome: {$ref: '#/components/schemas/Id'}
        side: {$ref: '#/components/schemas/Side'}
        stake: {$ref: '#/components/schemas/Stake'}
        odds: {$ref: '#/components/schemas/LimitOdds'}
        roundOdds: {$ref: '#/components/schemas/RoundOdds'}
        type: {$ref: '#/components/schemas/OrderType'}
        triggerOdds: {$ref: '#/components/schemas/TriggerOdds'}
        timeInForce: {$ref: '#/components/schemas/TimeInForce'}
        expiresAt: {$ref: '#/components/schemas/Time', description: "For GTD, which needs it."}
        allOrNone: {$ref: '#/components/schemas/AllOrNone'}
        postOnly: {$ref: '#/components/schemas/PostOnly'}
        selfTrade: {$ref: '#/components/schemas/SelfTrade'}
        marketVersion: {$ref: '#/components/schemas/MarketVersion'}
        clientOrderId: {$ref: '#/components/schemas/Text'}
        tag: {$ref: '#/components/schemas/Text'}
    Stake:
      $ref: '#/components/schemas/MoneyIn'
      description: From 1.00 to 1000000.00. It is always the backer's stake; a layer risks it times the fraction.
    LimitOdds:
      $ref: '#/components/schemas/OddsIn'
      description: The worst odds to take. LIMIT and STOP_LIMIT orders need them, and the others must not have them.
    RoundOdds:
      description: Whether `odds` that are invalid, or off the market's ladder, become the nearest that are no worse.
      type: boolean
      default: false
    OrderType:
      description: |
        - `LIMIT` trades at its odds or better.
        - `MARKET` takes what there is, and never rests.
        - `STOP_LIMIT` waits for its trigger, and is then a limit order.
        - `STOP` waits too, and is then an IOC limited to 4/5 (BACK) or 5/4 (LAY) of its trigger's fraction.
      enum: [LIMIT, MARKET, STOP, STOP_LIMIT]
      default: LIMIT
    TriggerOdds:
      $ref: '#/components/schemas/OddsIn'
      description: For a stop, which needs them. A trade at or below them sets off a BACK, and one at or above a LAY.
    TimeInForce:
      description: |
        - `LAPSE` rests until the start, a suspension or a change of score.
        - `GTC` rests until the event ends.
        - `GTD` rests until `expiresAt`.
        - `GFD` rests until midnight in the exchange's time zone.
        - `IOC` takes what it can, and the rest is cancelled.
        - `FOK` trades whole, or not at all.

        A MARKET order never rests: for it `LAPSE` means `IOC`, and `GTC`, `GTD` and `GFD` are refused.
      enum: [LAPSE, GTC, GTD, GFD, IOC, FOK]
      default: LAPSE
    AllOrNone:
      description: Whether it trades only whole. It may rest, unseen, until the start; in play it is FOK.
      type: boolean
      default: false
    PostOnly:
      description: Whether it is refused if it would trade on arrival. Only for a LIMIT order that can rest.
      type: boolean
      default: false
    SelfTrade:
      description: When it reaches an order of its owner's, whether its own rest is cancelled or that order is.
      enum: [CANCEL_NEW, CANCEL_OLD]
      default: CANCEL_NEW
    MarketVersion:
      description: The order is refused if its market's `version` is another.
      type: integer
      minimum: 1
    Amendment:
      examples: [{stake: '1.00'}]
      description: A new total stake, new odds, or both. The odds are never rounded.
      type: object
      additionalProperties: false
      properties:
        stake: {$ref: '#/components/schemas/Stake'}
        odds: {$ref: '#/components/schemas/OddsIn'}
    Order:
      type: object
      required: [id, event, market, outcome, eventName, marketName, outcomeName, side, stake, roundOdds, type,
                 timeInForce, allOrNone, postOnly, selfTrade, status, matched, remaining, placedAt, fills]
      properties:
        id: {type: string}
        event: {$ref: '#/components/schemas/Id'}
        market: {type: string}
        outcome: {$ref: '#/components/schemas/Id'}
        eventName: {type: string}
        marketName: {type: string}
        outcomeName: {type: string}
        side: {$ref: '#/components/schemas/Side'}
        stake: {$ref: '#/components/schemas/Money'}
        odds: {$ref: '#/components/schemas/Odds', description: After any rounding.}
        roundOdds: {$ref: '#/components/schemas/RoundOdds'}
        type: {$ref: '#/components/schemas/OrderType'}
        triggerOdds: {$ref: '#/components/schemas/Odds'}
        timeInForce: {$ref: '#/components/schemas/TimeInForce'}
        expiresAt: {$ref: '#/components/schemas/Time', description: For GTD and GFD.}
        allOrNone: {$ref: '#/components/schemas/AllOrNone'}
        postOnly: {$ref: '#/components/schemas/PostOnly'}
        selfTrade: {$ref: '#/components/schemas/SelfTrade'}
        marketVersion: {$ref: '#/components/schemas/MarketVersion'}
        clientOrderId: {$ref: '#/components/schemas/Text'}
        tag: {$ref: '#/components/schemas/Text'}
        status:
          description: PENDING is in the bet delay, and WAITING is a stop that has not been set off.
          enum: [PENDING, WAITING, OPEN, MATCHED, CANCELLED]
        reason:
          description: Why the rest was cancelled.
          enum: [REQUESTED, INSUFFICIENT_VOLUME, SELF_TRADE, LAPSED, EXPIRED, EVENT_ENDED, HEARTBEAT, FROZEN,
                 LIMIT_EXCEEDED, INSUFFICIENT_FUNDS, RESTORED]
        cause:
          description: >-
            The same as `reason`, or a case of it: CASHED_OUT of REQUESTED; BELOW_MINIMUM of INSUFFICIENT_VOLUME; STARTED,
            SCORE_CHANGED, SUSPENDED and PAUSED of LAPSED; and EXCLUDED of FROZEN.
          enum: [REQUESTED, CASHED_OUT, INSUFFICIENT_VOLUME, BELOW_MINIMUM, SELF_TRADE, LAPSED, STARTED, SCORE_CHANGED,
                 SUSPENDED, PAUSED, EXPIRED, EVENT_ENDED, HEARTBEAT, FROZEN, EXCLUDED, LIMIT_EXCEEDED, INSUFFICIENT_FUNDS,
                 RESTORED]
        cashOut: {const: true, description: There if a cash-out made the order.}
        pendingUntil: {$ref: '#/components/schemas/Time', description: When its bet delay ends.}
        matched: {$ref: '#/components/schemas/Money'}
        remaining: {$ref: '#/components/schemas/Money', description: What can still trade.}
        averageOdds: {$ref: '#/components/schemas/Odds', description: Weighted by the fills' stakes.}
        placedAt: {$ref: '#/components/schemas/Time'}
        fills:
          description: The last 100, oldest first. A live order's `ORDER` message lists only those that are new.
          type: array
          maxItems: 100
          items: {$ref: '#/components/schemas/Fill'}
    Fill:
      type: object
      required: [id, odds, stake, at]
      properties:
        id: {type: string}
        odds: {$ref: '#/components/schemas/Odds'}
        stake: {$ref: '#/components/schemas/Money'}
        at: {$ref: '#/components/schemas/Time'}
    OrderPage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Order'}}
        next: {$ref: '#/components/schemas/Next'}
    Cancelled:
      type: object
      required: [cancelled, items, next]
      properties:
        cancelled: {type: integer, minimum: 0}
        items: {type: array, maxItems: 1000, items: {$ref: '#/components/schemas/Order'}}
        next: {type: 'null'}

    Batch:
      examples:
        - {place: [{market: m0-1, outcome: home, side: BACK, stake: '1.00', odds: 1000/1, timeInForce: IOC}]}
      description: At most 200 items in all.
      type: object
      additionalProperties: false
      properties:
        cancel: {type: array, maxItems: 200, items: {type: string}, description: Orders' ids.}
        amend: {type: array, maxItems: 200, items: {$ref: '#/components/schemas/BatchAmendment'}}
        place: {type: array, maxItems: 200, items: {$ref: '#/components/schemas/BatchOrder'}}
    BatchAmendment:
      type: object
      additionalProperties: false
      required: [id]
      properties:
        id: {type: string}
        stake: {$ref: '#/components/schemas/Stake'}
        odds: {$ref: '#/components/schemas/OddsIn'}
    BatchOrder:
      type: object
      additionalProperties: false
      required: [market, outcome, side, stake]
      properties:
        market: {type: string}
        outcome: {$ref: '#/components/schemas/Id'}
        side: {$ref: '#/components/schemas/Side'}
        stake: {$ref: '#/components/schemas/Stake'}
        odds: {$ref: '#/components/schemas/LimitOdds'}
        roundOdds: {$ref: '#/components/schemas/RoundOdds'}
        type: {$ref: '#/components/schemas/OrderType'}
        triggerOdds: {$ref: '#/components/schemas/TriggerOdds'}
        timeInForce: {$ref: '#/components/schemas/TimeInForce'}
        expiresAt: {$ref: '#/components/schemas/Time', description: "For GTD, which needs it."}
        allOrNone: {$ref: '#/components/schemas/AllOrNone'}
        postOnly: {$ref: '#/components/schemas/PostOnly'}
        selfTrade: {$ref: '#/components/schemas/SelfTrade'}
        marketVersion: {$ref: '#/components/schemas/MarketVersion'}
        clientOrderId: {$ref: '#/components/schemas/Text'}
        tag: {$ref: '#/components/schemas/Text'}
        replaces:
          description: An id in this batch's `cancel`. The new order goes in only if that cancel worked.
          type: string
        ifMatched:
          $ref: '#/components/schemas/MoneyIn'
          description: The most that the replaced order may have matched.
          default: '0.00'
    BatchAnswer:
      description: The request's lists, item for item, as things stand when the whole batch has run.
      type: object
      required: [cancel, amend, place]
      properties:
        cancel: {type: array, items: {$ref: '#/components/schemas/BatchItem'}}
        amend: {type: array, items: {$ref: '#/components/schemas/BatchItem'}}
        place: {type: array, items: {$ref: '#/components/schemas/BatchItem'}}
    BatchItem:
      type: object
      oneOf: [{required: [order]}, {required: [problem]}]
      properties:
        order: {$ref: '#/components/schemas/Order'}
        problem: {$ref: '#/components/schemas/Problem'}

    NewHeartbeat:
      examples: [{timeoutSeconds: 30, tag: example}]
      type: object
      additionalProperties: false
      required: [timeoutSeconds]
      properties:
        timeoutSeconds: {type: integer, minimum: 0, maximum: 86400, description: 0 ends it.}
        tag: {$ref: '#/components/schemas/Text', description: Each tag has a heartbeat of its own.}
    Heartbeat:
      type: object
      properties:
        tag: {$ref: '#/components/schemas/Text'}
        expiresAt: {$ref: '#/components/schemas/Time', description: Left out once it is ended.}

    CashOutTerms:
      examples: [{minimum: '1000000.00'}]
      type: object
      additionalProperties: false
      properties:
        minimum: {$ref: '#/components/schemas/MoneyIn', description: The least result to take. It may be negative.}
    CashOut:
      type: object
      required: [result]
      properties:
        result: {$ref: '#/components/schemas/Money', description: "The lower of the two results, before commission."}
        halfResult:
          $ref: '#/components/schemas/Money'
          description: On a quarter line, what is paid in place of `result` if the market half-settles.
        order: {$ref: '#/components/schemas/Order'}

    Position:
      type: object
      required: [event, market, eventName, marketName, held, results]
      properties:
        event: {$ref: '#/components/schemas/Id'}
        market: {type: string}
        eventName: {type: string}
        marketName: {type: string}
        held: {$ref: '#/components/schemas/Money'}
        results:
          description: For each outcome, what the matched bets come to if it wins.
          type: object
          additionalProperties: {$ref: '#/components/schemas/Money'}
    PositionPage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Position'}}
        next: {$ref: '#/components/schemas/Next'}

    Bet:
      type: object
      required: [id, odds, stake, at, order, role, event, market, outcome, eventName, marketName, outcomeName, side,
                 status]
      properties:
        id: {type: string, description: The fill's id.}
        odds: {$ref: '#/components/schemas/Odds'}
        stake: {$ref: '#/components/schemas/Money'}
        at: {$ref: '#/components/schemas/Time'}
        order: {type: string}
        clientOrderId: {$ref: '#/components/schemas/Text'}
        tag: {$ref: '#/components/schemas/Text'}
        cashOut: {const: true, description: There if a cash-out made the bet.}
        role: {enum: [MAKER, TAKER]}
        event: {$ref: '#/components/schemas/Id'}
        market: {type: string}
        outcome: {$ref: '#/components/schemas/Id'}
        eventName: {type: string}
        marketName: {type: string}
        outcomeName: {type: string}
        side: {$ref: '#/components/schemas/Side'}
        status: {enum: [OPEN, SETTLED, VOID]}
        result: {$ref: '#/components/schemas/Money', description: Signed and before commission.}
    BetPage:
      type: object
      required: [items, next, through]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Bet'}}
        next: {$ref: '#/components/schemas/Next'}
        through: {$ref: '#/components/schemas/Time', description: The list is complete up to this time.}

    StatementLine:
      type: object
      required: [id, at, kind, amount, description]
      properties:
        id: {type: string}
        at: {$ref: '#/components/schemas/Time'}
        kind: {enum: [DEPOSIT, WITHDRAWAL, ADJUSTMENT, RESULT, COMMISSION, REVERSAL]}
        amount: {$ref: '#/components/schemas/Money', description: Signed. A void is a RESULT of 0.00.}
        reference: {$ref: '#/components/schemas/Text'}
        market: {type: string}
        description: {type: string}
    StatementPage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/StatementLine'}}
        next: {$ref: '#/components/schemas/Next'}

    BetDelay: {type: integer, minimum: 0, maximum: 600, description: Seconds that an order waits in play.}
    MarketResult:
      type: object
      required: [at, eventName, market, amount, commission, net, lines]
      properties:
        at: {$ref: '#/components/schemas/Time'}
        eventName: {type: string}
        market: {$ref: '#/components/schemas/Market'}
        amount: {$ref: '#/components/schemas/Money', description: 'Signed. All the bets together, rounded once, before commission.'}
        commission: {$ref: '#/components/schemas/Money'}
        net: {$ref: '#/components/schemas/Money', description: Signed. The amount less the commission.}
        lines:
          description: The statement's lines about this market, newest first. They include any result that was corrected.
          type: array
          items: {$ref: '#/components/schemas/StatementLine'}
    MarketResultPage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/MarketResult'}}
        next: {$ref: '#/components/schemas/Next'}

    LeagueMarkets:
      description: The kinds that each new game gets. A SPREAD or TOTAL is made at the first line that is given.
      type: array
      maxItems: 4
      items: {enum: [MONEYLINE, SPREAD, TOTAL, THREE_WAY]}
    Aliases:
      description: From a team's other name to its name. They add to the built-in ones, and replace any sent before.
      type: object
      maxProperties: 500
      additionalProperties: {$ref: '#/components/schemas/Text'}
    EspnPath:
      description: The league's sport and name in the address of ESPN's scoreboard.
      type: string
      pattern: '^[A-Za-z][A-Za-z-]{0,31}/[A-Za-z0-9][A-Za-z0-9._-]{0,63}$'
      examples: [football/college-football]
    Sport:
      $ref: '#/components/schemas/Id'
      description: A league of `soccer` gets THREE_WAY markets, unless the operator has chosen its markets.
    LeagueSettings:
      examples: [{betDelaySeconds: 5}]
      type: object
      additionalProperties: false
      properties:
        name: {$ref: '#/components/schemas/Text'}
        markets: {$ref: '#/components/schemas/LeagueMarkets'}
        inPlay: {type: boolean, description: Whether its markets stay open while a game is live.}
        enabled: {type: boolean, description: Whether a polled feed is asked about it.}
        espn: {$ref: '#/components/schemas/EspnPath'}
        aliases: {$ref: '#/components/schemas/Aliases'}
        betDelaySeconds: {$ref: '#/components/schemas/BetDelay'}
    League:
      type: object
      required: [id, name, enabled, markets, inPlay, betDelaySeconds, aliases]
      properties:
        enabled: {type: boolean}
        espn: {$ref: '#/components/schemas/EspnPath'}
        sport: {$ref: '#/components/schemas/Sport'}
        warning: {type: string, description: There while the league is enabled and no feed can poll it.}
        aliases: {$ref: '#/components/schemas/Aliases'}
        id: {$ref: '#/components/schemas/Id'}
        name: {$ref: '#/components/schemas/Text'}
        markets: {$ref: '#/components/schemas/LeagueMarkets'}
        inPlay: {type: boolean}
        betDelaySeconds: {$ref: '#/components/schemas/BetDelay'}
    LeaguePage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/League'}}
        next: {$ref: '#/components/schemas/Next'}

    EventKind:
      description: >-
        A GAME has `home` and `away`, and may have `score` and `lines`. An OUTRIGHT has a `name` instead, and only the
        markets that the operator adds. If `kind` is left out, those fields decide it. It never changes.
      enum: [GAME, OUTRIGHT]
    EventStatus: {enum: [SCHEDULED, LIVE, INTERRUPTED, POSTPONED, FINAL, CANCELLED]}
    Overrides:
      description: The fields that feeds leave alone. An empty list hands them all back.
      type: array
      items: {enum: [league, home, away, startsAt, status, score, lines, betDelaySeconds]}
    Score:
      type: object
      required: [home, away]
      properties:
        home: {type: integer, minimum: 0, maximum: 1000000}
        away: {type: integer, minimum: 0, maximum: 1000000}
    Line: {type: number, multipleOf: 0.25, minimum: -100000, maximum: 100000}
    Lines:
      type: object
      properties:
        spread: {$ref: '#/components/schemas/Line', description: The home team's handicap.}
        total: {$ref: '#/components/schemas/Line'}
    DayStart:
      $ref: '#/components/schemas/Time'
      description: >-
        There only while the time of day is unknown: when the game's day begins, in the zone in which it is listed.
        `startsAt` is then any time in the next 24 hours.
    EventVersion:
      description: >-
        The event's `version` when the write was decided on, as a read or a preview gave it. If it is now another, the
        write is refused with EVENT_CHANGED.
      type: integer
      minimum: 0
    AccountVersion:
      description: The account's `version` when the write was decided on. If it is now another, the answer is ACCOUNT_CHANGED.
      type: integer
      minimum: 0
    SameTeams:
      description: >-
        Says that a new `home` or `away` is the same team under another name, which is needed once there are bets. Sent with
        neither, it says so of the names in a TEAMS_CHANGED alert.
      type: boolean
    WholeEvent:
      examples:
        - {league: EXAMPLE, home: Example Hosts, away: Example Visitors, startsAt: '2099-09-05T00:20:00Z'}
      type: object
      additionalProperties: false
      required: [league, startsAt]
      oneOf: [{required: [home, away]}, {required: [name]}]
      properties:
        id: {$ref: '#/components/schemas/Id', description: It may repeat the path's.}
        kind: {$ref: '#/components/schemas/EventKind'}
        league: {$ref: '#/components/schemas/Id'}
        home: {$ref: '#/components/schemas/Text'}
        away: {$ref: '#/components/schemas/Text'}
        name: {$ref: '#/components/schemas/Text'}
        startsAt: {$ref: '#/components/schemas/Time'}
        status: {$ref: '#/components/schemas/EventStatus'}
        score: {$ref: '#/components/schemas/Score'}
        lines: {$ref: '#/components/schemas/Lines'}
        betDelaySeconds: {$ref: '#/components/schemas/BetDelay', description: In place of its league's.}
        dayStartsAt: {$ref: '#/components/schemas/DayStart'}
        preseason: {type: boolean}
        sport: {$ref: '#/components/schemas/Sport'}
        sameTeams: {$ref: '#/components/schemas/SameTeams'}
        ifVersion: {$ref: '#/components/schemas/EventVersion'}
    Report:
      type: object
      additionalProperties: false
      required: [id, league, home, away, startsAt]
      properties:
        id: {$ref: '#/components/schemas/Id', description: The source's own id for the game.}
        kind: {$ref: '#/components/schemas/EventKind'}
        league: {$ref: '#/components/schemas/Id'}
        home: {$ref: '#/components/schemas/Text'}
        away: {$ref: '#/components/schemas/Text'}
        startsAt: {$ref: '#/components/schemas/Time'}
        status: {$ref: '#/components/schemas/EventStatus'}
        score: {$ref: '#/components/schemas/Score'}
        lines: {$ref: '#/components/schemas/Lines'}
        betDelaySeconds: {$ref: '#/components/schemas/BetDelay', description: In place of its league's.}
        dayStartsAt: {$ref: '#/components/schemas/DayStart'}
        preseason: {type: boolean}
        sport: {$ref: '#/components/schemas/Sport'}
        distinctFrom:
          description: >-
            The source's ids for other games between these teams that are close in time, such as the other half of a
            doubleheader. It is needed only when they are not in the same request.
          type: array
          maxItems: 10
          items: {$ref: '#/components/schemas/Id'}
        unknownStatus:
          $ref: '#/components/schemas/Text'
          description: With INTERRUPTED, the source's own word for a status that the sender did not understand.
        extraTime:
          description: With LIVE, says that the score that counts is already known, so the markets on it are suspended.
          type: boolean
    EventChange:
      examples: [{betDelaySeconds: 5}]
      type: object
      additionalProperties: false
      properties:
        kind: {$ref: '#/components/schemas/EventKind'}
        league: {$ref: '#/components/schemas/Id'}
        home: {$ref: '#/components/schemas/Text'}
        away: {$ref: '#/components/schemas/Text'}
        name: {$ref: '#/components/schemas/Text'}
        startsAt: {$ref: '#/components/schemas/Time'}
        status: {$ref: '#/components/schemas/EventStatus'}
        score: {$ref: '#/components/schemas/Score'}
        lines: {$ref: '#/components/schemas/Lines'}
        betDelaySeconds: {$ref: '#/components/schemas/BetDelay', description: In place of its league's.}
        overrides: {$ref: '#/components/schemas/Overrides'}
        dayStartsAt: {$ref: '#/components/schemas/DayStart'}
        preseason: {type: boolean}
        sport: {$ref: '#/components/schemas/Sport'}
        sameTeams: {$ref: '#/components/schemas/SameTeams'}
        ifVersion: {$ref: '#/components/schemas/EventVersion'}
        sameAs:
          $ref: '#/components/schemas/Id'
          description: >-
            The `otherEvent` of a POSSIBLE_DUPLICATE alert, which is this very game. This event takes over its reports.
            The other is cancelled if it has no bets, and is otherwise settled by the same reports.
        differentFrom: {$ref: '#/components/schemas/Id', description: "The `otherEvent` of such an alert, which is another game."}
    Event:
      type: object
      required: [id, name, kind, league, startsAt, status, version, sources, overrides, markets]
      properties:
        id: {$ref: '#/components/schemas/Id'}
        name: {type: string}
        kind: {$ref: '#/components/schemas/EventKind'}
        league: {$ref: '#/components/schemas/Id'}
        home: {$ref: '#/components/schemas/Text'}
        away: {$ref: '#/components/schemas/Text'}
        startsAt: {$ref: '#/components/schemas/Time'}
        status: {$ref: '#/components/schemas/EventStatus'}
        score: {$ref: '#/components/schemas/Score'}
        lines: {$ref: '#/components/schemas/Lines'}
        betDelaySeconds: {$ref: '#/components/schemas/BetDelay', description: In place of its league's.}
        replaces: {type: string, description: 'The void event whose game this is, played at another time.'}
        sources:
          description: For each source that has reported the game, its id for it.
          type: object
          additionalProperties: {type: string}
        overrides: {$ref: '#/components/schemas/Overrides'}
        markets: {type: array, items: {$ref: '#/components/schemas/Market'}}
        dayStartsAt: {$ref: '#/components/schemas/DayStart'}
        preseason: {type: boolean}
        version:
          description: Rises with each change of the event, of what sources say of it, or of its markets' results.
          type: integer
          minimum: 0
        settlesAt: {$ref: '#/components/schemas/Time', description: "When a source's final score will be paid on, unless it is taken back."}
        voidsAt: {$ref: '#/components/schemas/Time', description: "When it will be void, unless it is played or given a new date."}
    EventPage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Event'}}
        next: {$ref: '#/components/schemas/Next'}
    Reports:
      examples:
        - source: example
          reports: [{id: '1', league: EXAMPLE, home: Example Hosts, away: Example Visitors, startsAt: '2099-09-05T00:20:00Z'}]
      type: object
      additionalProperties: false
      required: [source, reports]
      properties:
        source: {$ref: '#/components/schemas/Id'}
        reports:
          type: array
          maxItems: 200
          items: {$ref: '#/components/schemas/Report'}
        file:
          description: Which rows of a file these are. A row that has been delivered before is skipped.
          type: object
          additionalProperties: false
          required: [digest, offset]
          properties:
            digest: {$ref: '#/components/schemas/Id', description: A digest of the file's content.}
            offset: {type: integer, minimum: 0, maximum: 10000000, description: How many of its reports come before these.}
    ReportCounts:
      type: object
      required: [created, changed, ignored]
      properties:
        created: {type: integer}
        changed: {type: integer}
        ignored: {type: integer}
        skipped: {type: integer, description: "How many of those ignored had been delivered before. It is left out if none."}
        remarks:
          description: Why reports were not believed, each with the report's id. It is left out if there is none.
          type: array
          items: {type: string}
    Preview:
      type: object
      required: [events]
      properties:
        events:
          description: For reports, only the known events that would change.
          type: array
          items: {$ref: '#/components/schemas/EventPreview'}
        reports: {$ref: '#/components/schemas/ReportCounts'}
    EventPreview:
      type: object
      required: [id, name, version, status, markets, alerts]
      properties:
        id: {$ref: '#/components/schemas/Id'}
        name: {type: string}
        version: {type: integer, description: "As it is now, to be sent as `ifVersion`."}
        status: {$ref: '#/components/schemas/EventStatus', description: As it would be.}
        score: {$ref: '#/components/schemas/Score'}
        settlesAt: {$ref: '#/components/schemas/Time', description: "If the money would not move at once, when it would."}
        voidsAt: {$ref: '#/components/schemas/Time'}
        markets: {type: array, items: {$ref: '#/components/schemas/MarketPreview'}}
        alerts: {type: array, items: {type: string}, description: The detail of each alert that the event would have.}
    MarketPreview:
      type: object
      required: [id, name, effect, status, accounts, paid, charged, commission, released, cancelledOrders]
      properties:
        id: {type: string}
        name: {type: string}
        effect:
          description: What would happen to its money, at once or when a source's word has stood for the settle delay.
          enum: [SETTLE, VOID, CORRECT, NONE]
        reason:
          description: Why the effect is NONE.
          enum: [NOT_ENDED, NEEDS_SCORE, NEEDS_OPERATOR, SETTLED_BY_HAND, SAME_RESULT, DISPUTED]
        status: {$ref: '#/components/schemas/MarketStatus', description: Straight after the write.}
        winners: {type: array, items: {$ref: '#/components/schemas/Id'}, description: Empty for a void.}
        half: {type: boolean}
        voidReason: {enum: [TIE, PUSH, CANCELLED, NOT_PLAYED, OPERATOR]}
        accounts: {type: integer, description: How many accounts have bets in it.}
        paid: {$ref: '#/components/schemas/Money', description: "What the accounts that gain would gain in all, after commission."}
        charged: {$ref: '#/components/schemas/Money', description: What the accounts that lose would lose in all.}
        commission: {$ref: '#/components/schemas/Money', description: "The commission taken, less any that a correction gives back."}
        released: {$ref: '#/components/schemas/Money', description: What is held in it now and would be held no longer.}
        cancelledOrders: {type: integer, description: How many unmatched orders would be cancelled because it closes.}

    MarketKind: {enum: [MONEYLINE, SPREAD, TOTAL, THREE_WAY, WINNER]}
    Ladder:
      description: The only odds that a market's orders may name, which are Betfair's 350 prices or the whole percents.
      enum: [BETFAIR, PERCENT]
    NewMarket:
      examples:
        - {kind: WINNER, name: Example, outcomes: [{id: example-a, name: A}, {id: example-b, name: B}]}
      type: object
      additionalProperties: false
      required: [kind]
      properties:
        kind: {$ref: '#/components/schemas/MarketKind'}
        line: {$ref: '#/components/schemas/Line', description: "For a SPREAD, as home's handicap, or a TOTAL."}
        name: {$ref: '#/components/schemas/Text', default: Winner, description: For a WINNER.}
        outcomes:
          description: For a WINNER, which needs them.
          type: array
          minItems: 2
          maxItems: 64
          items:
            type: object
            additionalProperties: false
            required: [id, name]
            properties:
              id: {$ref: '#/components/schemas/Id'}
              name: {$ref: '#/components/schemas/Text'}
        ladder: {$ref: '#/components/schemas/Ladder'}
    MarketStatus: {enum: [OPEN, SUSPENDED, CLOSED, SETTLED, VOID]}
    Market:
      type: object
      required: [id, event, league, kind, name, status, inPlay, betDelaySeconds, version, volume, outcomes]
      properties:
        id: {type: string}
        event: {$ref: '#/components/schemas/Id'}
        league: {$ref: '#/components/schemas/Id'}
        kind: {$ref: '#/components/schemas/MarketKind'}
        name: {type: string}
        line: {$ref: '#/components/schemas/Line'}
        ladder: {$ref: '#/components/schemas/Ladder'}
        status: {$ref: '#/components/schemas/MarketStatus'}
        suspendedReason:
          enum: [OPERATOR, AWAITING_START, INTERRUPTED, POSTPONED, NO_IN_PLAY, FEED_SILENT, TEAMS_CHANGED, OUTAGE,
                 CANCELLATION_REPORTED, RESULT_DISPUTED, EXTRA_TIME, DUPLICATE, LAPSING]
        inPlay: {type: boolean}
        betDelaySeconds: {type: integer, minimum: 0, description: How long an order that came now would wait.}
        version:
          description: Rises with each change of the market's status, the event's, or the score.
          type: integer
          minimum: 1
        volume: {$ref: '#/components/schemas/Money', description: What all parties have risked in its trades.}
        outcomes: {type: array, items: {$ref: '#/components/schemas/Outcome'}}
        settlement: {$ref: '#/components/schemas/Settlement'}
        paying:
          description: There, as true, for the moments in which a large market's result has yet to reach all of its accounts and orders.
          type: boolean
        betsIncomplete:
          description: >-
            There, as true, while the matcher lacks some of the market's bets, after an upgrade or to save memory. History has
            them, and trading, holds and settlement are not affected.
          type: boolean
    Outcome:
      type: object
      required: [id, name]
      properties:
        id: {$ref: '#/components/schemas/Id'}
        name: {type: string}
        bestBack: {$ref: '#/components/schemas/Level'}
        bestLay: {$ref: '#/components/schemas/Level'}
    Level:
      description: What can be had, as a taker on this outcome would send it.
      type: object
      required: [odds, stake]
      properties:
        odds: {$ref: '#/components/schemas/Odds'}
        stake: {$ref: '#/components/schemas/Money'}
    Settlement:
      type: object
      required: [at, source, winners, half, revision]
      properties:
        at: {$ref: '#/components/schemas/Time'}
        source: {enum: [OPERATOR, FEED, RULE], description: RULE voids a game that has not been played for 36 hours.}
        winners: {type: array, items: {$ref: '#/components/schemas/Id'}, description: Empty if it is void.}
        half: {type: boolean, description: "Whether, on a quarter line, half of each bet is decided and half returned."}
        score: {$ref: '#/components/schemas/Score'}
        voidReason: {enum: [TIE, PUSH, CANCELLED, NOT_PLAYED, OPERATOR]}
        note: {$ref: '#/components/schemas/Text'}
        revision: {type: integer, minimum: 1, description: Each correction raises it.}
    MarketPage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Market'}}
        next: {$ref: '#/components/schemas/Next'}
    Book:
      type: object
      required: [market, sequence, outcomes]
      properties:
        market: {type: string}
        sequence: {type: integer, description: Rises with each public change to the market.}
        outcomes:
          type: array
          items:
            type: object
            required: [id, availableToBack, availableToLay]
            properties:
              id: {$ref: '#/components/schemas/Id'}
              availableToBack: {type: array, items: {$ref: '#/components/schemas/Level'}, description: Best first.}
              availableToLay: {type: array, items: {$ref: '#/components/schemas/Level'}, description: Best first.}
              lastTraded: {$ref: '#/components/schemas/Odds'}
    Trade:
      description: As its taker saw it.
      type: object
      required: [id, outcome, odds, stake, at]
      properties:
        id: {type: string}
        outcome: {$ref: '#/components/schemas/Id'}
        odds: {$ref: '#/components/schemas/Odds'}
        stake: {$ref: '#/components/schemas/Money'}
        at: {$ref: '#/components/schemas/Time'}
    TradePage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Trade'}}
        next: {$ref: '#/components/schemas/Next'}
    Verdict:
      examples: [{winners: [example-a]}]
      description: Either `winners` or `void`.
      type: object
      additionalProperties: false
      properties:
        winners:
          description: Outcomes' ids. In a WINNER market, several are a dead heat.
          type: array
          maxItems: 64
          uniqueItems: true
          items: {$ref: '#/components/schemas/Id'}
        void: {type: boolean}
        note: {$ref: '#/components/schemas/Text'}
        ifVersion: {$ref: '#/components/schemas/EventVersion'}

    NewAccount:
      examples: [{id: example}]
      type: object
      additionalProperties: false
      required: [id]
      properties:
        id: {$ref: '#/components/schemas/Id'}
        commission: {$ref: '#/components/schemas/Rate', default: 2%}
        maxStake: {$ref: '#/components/schemas/Limit', description: For one order.}
        maxHeldPerMarket: {$ref: '#/components/schemas/Limit', description: It stops only orders that raise the hold.}
        frozen: {$ref: '#/components/schemas/Frozen'}
        excludedUntil: {$ref: '#/components/schemas/Exclusion'}
    AccountSettings:
      examples: [{commission: 2%}]
      type: object
      additionalProperties: false
      properties:
        commission: {$ref: '#/components/schemas/Rate'}
        maxStake: {$ref: '#/components/schemas/Limit', description: For one order.}
        maxHeldPerMarket: {$ref: '#/components/schemas/Limit', description: It stops only orders that raise the hold.}
        frozen: {$ref: '#/components/schemas/Frozen'}
        excludedUntil: {$ref: '#/components/schemas/Exclusion'}
    Limit:
      description: An amount, or null for no limit.
      type: [string, number, 'null']
    Frozen:
      description: A freeze cancels the account's orders, and refuses new ones and withdrawals.
      type: boolean
    Exclusion:
      description: >-
        Until then the account cannot bet or take a deposit. It is at most 5 years off, and cannot be shortened; null
        clears one that is over.
      type: [string, 'null']
      format: date-time
    Account:
      type: object
      required: [id, available, held, commission, frozen, version, createdAt]
      properties:
        id: {$ref: '#/components/schemas/Id'}
        available: {$ref: '#/components/schemas/Money'}
        held: {$ref: '#/components/schemas/Money'}
        commission: {$ref: '#/components/schemas/Rate', description: Taken from a net win on a market.}
        maxStake: {$ref: '#/components/schemas/Money'}
        maxHeldPerMarket: {$ref: '#/components/schemas/Money'}
        frozen: {$ref: '#/components/schemas/Frozen'}
        excludedUntil: {$ref: '#/components/schemas/Time'}
        createdAt: {$ref: '#/components/schemas/Time'}
        keyId: {type: string, description: "The first key's id, in the answer to opening the account."}
        key: {$ref: '#/components/schemas/Secret'}
        version:
          description: >-
            Rises with each deposit, withdrawal, adjustment and change of settings, and while the account is in debt
            with every change of its balance.
          type: integer
          minimum: 0
        repeated:
          description: In the answer to a movement of money, says that its reference had been used, so nothing moved.
          type: boolean
    AccountPage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Account'}}
        next: {$ref: '#/components/schemas/Next'}
    Transfer:
      examples: [{amount: '1.00', reference: example}]
      type: object
      additionalProperties: false
      required: [amount, reference]
      properties:
        amount: {$ref: '#/components/schemas/MoneyIn'}
        reference:
          $ref: '#/components/schemas/Text'
          description: The same account, kind and reference move money only once, ever.
        ifVersion: {$ref: '#/components/schemas/AccountVersion'}
        alreadyMoved:
          type: boolean
          description: >-
            Records money that has already changed hands, such as a transfer that a restore lost. It is entered even if the
            account is frozen, excluded or short of funds, and a debt raises an alert. The exchange must be paused.
    Adjustment:
      examples: [{amount: '1.00', reference: example, reason: An example}]
      type: object
      additionalProperties: false
      required: [amount, reference, reason]
      properties:
        amount: {$ref: '#/components/schemas/MoneyIn', description: "To the account, or from it if negative."}
        reference: {$ref: '#/components/schemas/Text', description: As for a deposit.}
        reason: {$ref: '#/components/schemas/Text', description: It is shown on the account's statement.}
        ifVersion: {$ref: '#/components/schemas/AccountVersion'}
    Ledger:
      description: Deposits less withdrawals always equal the sum of the other four.
      type: object
      required: [deposits, withdrawals, available, held, inTransit, house]
      properties:
        deposits: {$ref: '#/components/schemas/Money'}
        withdrawals: {$ref: '#/components/schemas/Money'}
        available: {$ref: '#/components/schemas/Money'}
        held: {$ref: '#/components/schemas/Money'}
        inTransit: {$ref: '#/components/schemas/Money'}
        house: {$ref: '#/components/schemas/Money'}

    Secret: {type: string, description: "A key's secret. Only the call that made it shows it; only its hash is kept."}
    Scope: {enum: [read, write]}
    NewKey:
      examples: [{name: Example, scope: read}]
      type: object
      additionalProperties: false
      required: [name, scope]
      properties:
        name: {$ref: '#/components/schemas/Text'}
        scope: {$ref: '#/components/schemas/Scope'}
    Key:
      type: object
      required: [id, name, scope]
      properties:
        madeBy: {type: string, description: "The id of the same owner's key that made it. Revoking that one revokes this too."}
        id: {type: string}
        account: {$ref: '#/components/schemas/Id', description: Left out for a key of the operator's.}
        name: {$ref: '#/components/schemas/Text'}
        scope: {$ref: '#/components/schemas/Scope'}
        createdAt: {$ref: '#/components/schemas/Time', description: Left out for the operator's first key.}
        key: {$ref: '#/components/schemas/Secret'}
    KeyPage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Key'}}
        next: {$ref: '#/components/schemas/Next'}

    SelfExclusion:
      # As served, the example is five minutes from now.
      examples: [{excludedUntil: '2000-01-01T00:05:00Z'}]
      type: object
      additionalProperties: false
      required: [excludedUntil]
      properties:
        excludedUntil: {$ref: '#/components/schemas/Time'}
    NewInvite:
      examples: [{uses: 1, balance: '0.00'}]
      type: object
      additionalProperties: false
      required: [uses, balance]
      properties:
        uses: {type: integer, minimum: 1, maximum: 1000000}
        balance: {$ref: '#/components/schemas/MoneyIn'}
        expiresAt: {$ref: '#/components/schemas/Time'}
    Invite:
      type: object
      required: [id, uses, used, balance, createdAt]
      properties:
        id: {type: string}
        uses: {type: integer}
        used: {type: integer}
        balance: {$ref: '#/components/schemas/Money'}
        expiresAt: {$ref: '#/components/schemas/Time'}
        createdAt: {$ref: '#/components/schemas/Time'}
        code: {type: string, description: Only the call that made it shows it.}
        url: {type: string, description: A link to the page that has the code in it.}
    InvitePage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Invite'}}
        next: {$ref: '#/components/schemas/Next'}
    SignUp:
      examples: [{invite: the-code-in-the-link, id: example-member}]
      type: object
      additionalProperties: false
      required: [invite, id]
      properties:
        invite: {type: string, description: The invite's code.}
        id: {$ref: '#/components/schemas/Id'}
    InviteCode:
      examples: [{invite: the-code-in-the-link}]
      type: object
      additionalProperties: false
      required: [invite]
      properties:
        invite: {type: string}
    InviteOffer:
      type: object
      required: [balance]
      properties:
        balance: {$ref: '#/components/schemas/Money'}
    PausedBy:
      description: The operator's pause, a backup that has yet to be resumed, or a leap of the server's clock.
      type: array
      items: {enum: [OPERATOR, RESTORE, CLOCK]}
    Pause:
      type: object
      required: [paused, pausedBy]
      properties:
        paused: {type: boolean}
        pausedBy: {$ref: '#/components/schemas/PausedBy'}
    Exchange:
      type: object
      required: [name, currency, timeZone, time]
      properties:
        name: {type: string}
        currency: {type: string, examples: [USD]}
        timeZone: {type: string, examples: [Europe/Dublin]}
        time: {$ref: '#/components/schemas/Time', description: The server's.}
        paused: {type: boolean, description: "Left out while the exchange is starting, and cannot tell."}
        pausedBy: {$ref: '#/components/schemas/PausedBy'}

    Message:
      type: object
      required: [channel, partition, sequence, type, at, data]
      properties:
        channel: {type: string}
        partition: {type: integer}
        sequence: {type: integer, description: It runs without gaps for each channel and partition.}
        type:
          enum: [IMAGE, EVENT, EVENT_RETIRED, MARKET, BOOK, TRADE, ORDER, POSITION, POSITION_CLOSED, BALANCE, FILL,
            RESULT, REVERSAL, TRANSFER]
        at: {$ref: '#/components/schemas/Time'}
        data: {$ref: '#/components/schemas/MessageData'}
    MessageData:
      type: object
      description: Each type of message has some of these. A thing that is only named is given by its id.
      properties:
        events: {type: array, items: {$ref: '#/components/schemas/Event'}}
        event: {oneOf: [{$ref: '#/components/schemas/Event'}, {type: string}]}
        market: {oneOf: [{$ref: '#/components/schemas/Market'}, {type: string}]}
        account: {oneOf: [{$ref: '#/components/schemas/Account'}, {type: string}]}
        outcomes: {type: array, items: {$ref: '#/components/schemas/ChangedOutcome'}}
        trade: {$ref: '#/components/schemas/Trade'}
        volume: {$ref: '#/components/schemas/Money'}
        order: {$ref: '#/components/schemas/Order'}
        orders: {type: array, items: {$ref: '#/components/schemas/Order'}}
        position: {$ref: '#/components/schemas/Position'}
        positions: {type: array, items: {$ref: '#/components/schemas/Position'}}
        truncated: {type: boolean, description: Whether an image leaves out some that the lists have.}
        ledger: {$ref: '#/components/schemas/Ledger'}
        bet: {$ref: '#/components/schemas/Bet'}
        eventName: {type: string}
        marketName: {type: string}
        amount: {$ref: '#/components/schemas/Money'}
        commission: {$ref: '#/components/schemas/Money'}
        revision: {type: integer}
        kind: {enum: [DEPOSIT, WITHDRAWAL, ADJUSTMENT]}
        reference: {type: string}
        reason: {type: string}
    ChangedOutcome:
      type: object
      description: Levels are absolute, and a stake of 0.00 removes one. An `IMAGE` has them all.
      required: [id]
      properties:
        id: {type: string}
        availableToBack: {type: array, items: {$ref: '#/components/schemas/Level'}}
        availableToLay: {type: array, items: {$ref: '#/components/schemas/Level'}}
        lastTraded: {$ref: '#/components/schemas/Odds'}
    MessagePage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Message'}}
        next: {$ref: '#/components/schemas/Next'}
    Ticket:
      type: object
      required: [url, expiresAt]
      properties:
        url: {type: string}
        expiresAt: {$ref: '#/components/schemas/Time'}

    Alert:
      type: object
      required: [id, kind, at, detail]
      properties:
        id: {type: string}
        kind:
          enum:
            [NEGATIVE_BALANCE, NO_RESULT, FINAL_RETRACTED, SCORE_DISPUTED, STATUS_DISPUTED, NO_FINAL_SCORE, FEED_SILENT,
             TEAMS_CHANGED, PREMATURE_RESULT, POSSIBLE_DUPLICATE, UNKNOWN_STATUS, AWAITING_SETTLEMENT, FEED_FAILING,
             RESTORED, CLOCK_LEAPT, CLOCK_BEHIND, CLOCK_AHEAD, DISK_LOW, AUDIT_GAP, STORE_FAILING, MEMORY_LOW]
        at: {$ref: '#/components/schemas/Time'}
        detail: {type: string, description: "What happened, and what to do about it."}
        event: {$ref: '#/components/schemas/Id'}
        account: {$ref: '#/components/schemas/Id'}
        proposedScore: {$ref: '#/components/schemas/Score', description: A feed's score that was not applied.}
        proposedStatus: {$ref: '#/components/schemas/EventStatus', description: "What the source says of the game. Send it with the score to accept both."}
        market: {type: string}
        otherEvent: {$ref: '#/components/schemas/Id', description: The event that may be the same game.}
        league: {$ref: '#/components/schemas/Id', description: The league that a feed is failing for.}
    AlertPage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Alert'}}
        next: {$ref: '#/components/schemas/Next'}
    Status:
      type: object
      required: [version, partitions, feeds]
      properties:
        version: {type: string}
        feeds:
          type: array
          items:
            description: A polled feed. While it works, it is under 1 minute old in play, and 31 otherwise.
            type: object
            required: [source, problems]
            properties:
              source: {type: string}
              fetchedAt: {$ref: '#/components/schemas/Time', description: "When its newest record was fetched, if it has ever worked."}
              ageMillis: {type: integer, minimum: 0}
              problems:
                description: For each league that it is failing for, why.
                type: object
                additionalProperties: {type: string}
        partitions:
          type: array
          items:
            description: The last two fields are left out while the partition's views are empty.
            type: object
            required: [partition, ready]
            properties:
              partition: {type: integer}
              ready: {type: boolean, description: Whether it takes orders.}
              appliedThrough: {$ref: '#/components/schemas/Time', description: When the last command applied came.}
              lagMillis:
                description: How long that command took to be applied or, while not ready, how long ago it came.
                type: integer
                minimum: 0

    Accepted:
      type: object
      required: [request]
      properties:
        request: {type: string}
        keyId:
          description: For a write that makes a key. The secret works if the answer, once collected, has this key's id.
          type: string
        key: {$ref: '#/components/schemas/Secret'}
        id: {description: For a write that makes an invite., type: string}
        code: {$ref: '#/components/schemas/Secret'}
        url: {type: string}
    Answer:
      anyOf:
        - $ref: '#/components/schemas/Invite'
        - $ref: '#/components/schemas/Order'
        - $ref: '#/components/schemas/Cancelled'
        - $ref: '#/components/schemas/Pause'
        - $ref: '#/components/schemas/BatchAnswer'
        - $ref: '#/components/schemas/CashOut'
        - $ref: '#/components/schemas/Heartbeat'
        - $ref: '#/components/schemas/League'
        - $ref: '#/components/schemas/Alert'
        - $ref: '#/components/schemas/Event'
        - $ref: '#/components/schemas/ReportCounts'
        - $ref: '#/components/schemas/Market'
        - $ref: '#/components/schemas/Account'
        - $ref: '#/components/schemas/Key'
    Health:
      type: object
      required: [status]
      properties:
        status:
          description: DEGRADED takes requests, and has a fault that an alert describes. PAUSED comes before it.
          enum: [READY, PAUSED, DEGRADED]
        faults: {type: array, items: {$ref: '#/components/schemas/Alert/properties/kind'}}
    Problem:
      description: As in RFC 9457. Programs should go by `code`; `detail` is for people, and its words may change.
      type: object
      required: [status, code, detail]
      properties:
        title: {type: string}
        status: {type: integer}
        code:
          enum: [INVALID_REQUEST, INVALID_ODDS, INVALID_AMOUNT, UNAUTHORIZED, FORBIDDEN, NOT_FOUND, METHOD_NOT_ALLOWED,
                 ALREADY_EXISTS, KEY_REUSED, TOO_LARGE, INSUFFICIENT_FUNDS, MARKET_SUSPENDED, MARKET_CLOSED,
                 MARKET_CHANGED, ORDER_CLOSED, ORDER_PENDING, WOULD_TRADE, TRIGGER_ALREADY_MET, LIMIT_EXCEEDED,
                 NOT_REPLACED, ACCOUNT_FROZEN, ACCOUNT_EXCLUDED, EVENT_ENDED, CORRECTION_WINDOW_CLOSED, INVITE_CLOSED,
                 INSUFFICIENT_VOLUME, BELOW_MINIMUM, NOTHING_TO_CASH_OUT, CASH_OUT_UNAVAILABLE, RATE_LIMITED,
                 EVENT_CHANGED, ACCOUNT_CHANGED, EXCHANGE_PAUSED, INTERNAL_ERROR, UNAVAILABLE]
        detail: {type: string, minLength: 1}
