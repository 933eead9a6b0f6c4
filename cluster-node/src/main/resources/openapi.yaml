openapi: 3.1.0
info:
  title: Strikebook
  version: "1"
  license: {name: Apache-2.0, identifier: Apache-2.0}
  description: >-
    Orders, market data, the feed and the operator's routes of an options exchange. Any node serves
    all of it. Prices in answers are decimal strings. `x-roles` names the tokens that may call an operation.
    Later releases may add members to an answer, and values to a reason, a kind or an event.
servers:
  - url: /api/v1
security:
  - bearer: []

paths:
  /me:
    get:
      operationId: getMe
      summary: The token's role, and a member's limits
      x-roles: [member, feed, operator]
      responses:
        "200": {description: The caller, content: {application/json: {schema: {$ref: "#/components/schemas/Me"}}}}
        default: {$ref: "#/components/responses/Problem"}

  /orders:
    post:
      operationId: enterOrder
      summary: Enter a simple or complex order, or respond to an auction
      description: >-
        Answers once the book has accepted the order and that is stored; fills follow as reports. The
        same request again enters nothing, and gets the first report with 200. A refusal is a 422, and
        a different order under a used id is a 409.
      x-roles: [member]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/NewOrder"}}}}
      responses:
        "201": {$ref: "#/components/responses/Report"}
        "200": {$ref: "#/components/responses/Report"}
        default: {$ref: "#/components/responses/Problem"}
    get:
      operationId: listOrders
      summary: The member's open orders, 100 at a time, by rising number
      x-roles: [member]
      parameters: [{$ref: "#/components/parameters/After"}]
      responses:
        "200": {description: One page, content: {application/json: {schema: {$ref: "#/components/schemas/Orders"}}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: cancelOrders
      summary: Cancel many orders; each gets its own report
      x-roles: [member]
      parameters:
        - {$ref: "#/components/parameters/Scope"}
        - {name: side, in: query, schema: {$ref: "#/components/schemas/Side"}}
        - {name: account, in: query, description: Only this account's orders, schema: {$ref: "#/components/schemas/BookingText"}}
      responses:
        "200": {$ref: "#/components/responses/Report"}
        default: {$ref: "#/components/responses/Problem"}

  /orders/{clientOrderId}:
    parameters:
      - {name: clientOrderId, in: path, required: true, schema: {$ref: "#/components/schemas/Id"}}
    get:
      operationId: getOrder
      summary: One order, by an id that it has had today
      x-roles: [member]
      responses:
        "200": {description: The order, content: {application/json: {schema: {$ref: "#/components/schemas/Order"}}}}
        default: {$ref: "#/components/responses/Problem"}
    put:
      operationId: replaceOrder
      summary: Give an order a new id, total and limit (rule B7)
      x-roles: [member]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Replacement"}}}}
      responses:
        "200": {$ref: "#/components/responses/Report"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: cancelOrder
      summary: Cancel an order or a response; 404 if it is not live
      x-roles: [member]
      parameters:
        - {name: side, in: query, description: Refuses the cancel unless it is the order's, schema: {$ref: "#/components/schemas/Side"}}
        - {name: symbol, in: query, description: "Refuses the cancel unless it is the order's series, leg or root", schema: {type: string}}
      responses:
        "200": {$ref: "#/components/responses/Report"}
        default: {$ref: "#/components/responses/Problem"}

  /crosses:
    post:
      operationId: enterCross
      summary: Start a C-AIM (rule A2), or cross a QCC with Stock (rule K4)
      description: Answers with the first order's report, and may be repeated as an order may.
      x-roles: [member]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/NewCross"}}}}
      responses:
        "201": {$ref: "#/components/responses/Report"}
        "200": {$ref: "#/components/responses/Report"}
        default: {$ref: "#/components/responses/Problem"}

  /quotes:
    post:
      operationId: enterQuotes
      summary: Replace the member's quotes in some series (rule B8); each is taken or refused by itself
      x-roles: [member]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/NewQuotes"}}}}
      responses:
        "200": {$ref: "#/components/responses/Report"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: cancelQuotes
      summary: Cancel the member's quotes
      x-roles: [member]
      parameters: [{$ref: "#/components/parameters/Scope"}]
      responses:
        "200": {$ref: "#/components/responses/Report"}
        default: {$ref: "#/components/responses/Problem"}

  /risk:
    get:
      operationId: getRisk
      summary: The member's risk limits, how much of each is used, and its lockouts
      x-roles: [member]
      responses:
        "200": {$ref: "#/components/responses/Risk"}
        default: {$ref: "#/components/responses/Problem"}

  /risk/limits:
    put:
      operationId: setRiskLimits
      summary: Replace the limits that the member has set (rule R1)
      x-roles: [member]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/RiskLimits"}}}}
      responses:
        "200": {$ref: "#/components/responses/Risk"}
        default: {$ref: "#/components/responses/Problem"}

  /risk/kill:
    post:
      operationId: useKillSwitch
      summary: Cancel the member's orders and quotes, and lock it out (rule R3)
      x-roles: [member]
      requestBody: {content: {application/json: {schema: {$ref: "#/components/schemas/KillSwitch"}}}}
      responses:
        "200": {$ref: "#/components/responses/Risk"}
        default: {$ref: "#/components/responses/Problem"}

  /risk/reset:
    post:
      operationId: resetRisk
      summary: End the member's lockouts, and start its counters again (rule R2)
      x-roles: [member]
      requestBody: {content: {application/json: {schema: {$ref: "#/components/schemas/RiskReset"}}}}
      responses:
        "200": {$ref: "#/components/responses/Risk"}
        default: {$ref: "#/components/responses/Problem"}

  /reports:
    get:
      operationId: listReports
      summary: A page of the member's reports, which count from 1 without gaps
      x-roles: [member]
      parameters: [{$ref: "#/components/parameters/After"}]
      responses:
        "200": {description: One page, content: {application/json: {schema: {$ref: "#/components/schemas/Reports"}}}}
        default: {$ref: "#/components/responses/Problem"}

  /books/{instrument}:
    get:
      operationId: getBook
      summary: The displayed book of a series, or of a strategy in its canonical form
      x-roles: [member, feed, operator]
      parameters:
        - {$ref: "#/components/parameters/Instrument"}
        - {name: depth, in: query, schema: {type: integer, minimum: 1, maximum: 100, default: 20}}
      responses:
        "200": {description: The book, content: {application/json: {schema: {$ref: "#/components/schemas/Book"}}}}
        default: {$ref: "#/components/responses/Problem"}

  /books/{instrument}/trades:
    get:
      operationId: listTrades
      summary: A book's latest trades, oldest first
      x-roles: [member, feed, operator]
      parameters:
        - {$ref: "#/components/parameters/Instrument"}
        - {$ref: "#/components/parameters/After"}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 100}}
      responses:
        "200": {description: The trades, content: {application/json: {schema: {$ref: "#/components/schemas/Trades"}}}}
        default: {$ref: "#/components/responses/Problem"}

  /stocks/{root}:
    get:
      operationId: getStock
      summary: A stock's quote, bands and price test
      x-roles: [member, feed, operator]
      parameters: [{$ref: "#/components/parameters/Root"}]
      responses:
        "200": {description: The stock, content: {application/json: {schema: {$ref: "#/components/schemas/Stock"}}}}
        default: {$ref: "#/components/responses/Problem"}

  /auctions:
    get:
      operationId: listAuctions
      summary: The last 200 auctions that this node has heard of, oldest first
      x-roles: [member, feed, operator]
      responses:
        "200": {description: The auctions, content: {application/json: {schema: {$ref: "#/components/schemas/Auctions"}}}}
        default: {$ref: "#/components/responses/Problem"}

  /stream:
    get:
      operationId: openStream
      summary: The WebSocket of books, chains, trades, stocks, auctions and a member's reports
      description: >-
        The token comes in the header, or within five seconds in the message
        `{"op": "login", "token": "..."}`. The client then sends `StreamRequest`s, and gets
        `StreamMessage`s.
      x-roles: [member, feed, operator]
      responses:
        "101": {description: The connection is now a WebSocket}
        default: {$ref: "#/components/responses/Problem"}

  /feed:
    post:
      operationId: postFeed
      summary: Post what other markets do
      description: >-
        Answers when every row is stored. One instrument's rows keep their order. A batch with a bad
        row is refused whole, with the row and the cause.
      x-roles: [feed]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/FeedBatch"}}}}
      responses:
        "200":
          description: How many rows were stored
          content: {application/json: {schema: {type: object, required: [stored], properties: {stored: {type: integer}}}}}
        default: {$ref: "#/components/responses/Problem"}

  /status:
    get:
      operationId: getStatus
      summary: The trading day, its session, and the listed classes with their halts
      x-roles: [member, feed, operator]
      responses:
        "200": {$ref: "#/components/responses/Status"}
        default: {$ref: "#/components/responses/Problem"}

  /classes/{root}:
    parameters: [{$ref: "#/components/parameters/Root"}]
    get:
      operationId: getClass
      summary: A class's settings, series, strategies and halts
      x-roles: [member, feed, operator]
      responses:
        "200": {$ref: "#/components/responses/Class"}
        default: {$ref: "#/components/responses/Problem"}
    put:
      operationId: listClass
      summary: List a class, change its settings, or add series
      description: Settings, if given, replace all the old ones. Series that are listed already stay as they are.
      x-roles: [operator]
      requestBody: {content: {application/json: {schema: {$ref: "#/components/schemas/Listing"}}}}
      responses:
        "200": {$ref: "#/components/responses/Class"}
        default: {$ref: "#/components/responses/Problem"}

  /halt:
    post:
      operationId: halt
      summary: Halt a class, a series or a strategy; answers when every book has confirmed it
      x-roles: [operator]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Halt"}}}}
      responses:
        "200": {$ref: "#/components/responses/Status"}
        default: {$ref: "#/components/responses/Problem"}

  /resume:
    post:
      operationId: resume
      summary: End a halt
      x-roles: [operator]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Halt"}}}}
      responses:
        "200": {$ref: "#/components/responses/Status"}
        default: {$ref: "#/components/responses/Problem"}

  /force-open:
    post:
      operationId: forceOpen
      summary: Open a series that is shut, or all those of a class, without an auction (rule O6)
      x-roles: [operator]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Halt"}}}}
      responses:
        "200": {$ref: "#/components/responses/Status"}
        default: {$ref: "#/components/responses/Problem"}

  /members:
    get:
      operationId: listMembers
      summary: Every member's risk limits and lockouts
      x-roles: [operator]
      responses:
        "200": {$ref: "#/components/responses/Members"}
        default: {$ref: "#/components/responses/Problem"}

  /members/{member}/risk:
    get:
      operationId: getMembersRisk
      summary: One member's risk limits and lockouts
      x-roles: [operator]
      parameters: [{$ref: "#/components/parameters/Member"}]
      responses:
        "200": {$ref: "#/components/responses/Risk"}
        default: {$ref: "#/components/responses/Problem"}

  /members/{member}/risk/kill:
    post:
      operationId: killMember
      summary: Cancel a member's orders and quotes, and lock it out until the operator's reset
      x-roles: [operator]
      parameters: [{$ref: "#/components/parameters/Member"}]
      requestBody: {content: {application/json: {schema: {$ref: "#/components/schemas/KillSwitch"}}}}
      responses:
        "200": {$ref: "#/components/responses/Risk"}
        default: {$ref: "#/components/responses/Problem"}

  /members/{member}/risk/reset:
    post:
      operationId: resetMember
      summary: End a member's lockouts, the operator's own too
      x-roles: [operator]
      parameters: [{$ref: "#/components/parameters/Member"}]
      requestBody: {content: {application/json: {schema: {$ref: "#/components/schemas/RiskReset"}}}}
      responses:
        "200": {$ref: "#/components/responses/Risk"}
        default: {$ref: "#/components/responses/Problem"}

  /session/open:
    post:
      operationId: openSession
      summary: Start a session
      x-roles: [operator]
      requestBody:
        content: {application/json: {schema: {type: object, properties: {session: {enum: [regular, global], default: regular}}}}}
      responses:
        "200": {$ref: "#/components/responses/Status"}
        default: {$ref: "#/components/responses/Problem"}

  /session/closing:
    post:
      operationId: startClosing
      summary: Start the last three minutes, in which at-the-close orders enter (rule S3)
      x-roles: [operator]
      responses:
        "200": {$ref: "#/components/responses/Status"}
        default: {$ref: "#/components/responses/Problem"}

  /session/close:
    post:
      operationId: closeSession
      summary: End the running session; with `tradeDate`, only if that is the trading day
      x-roles: [operator]
      requestBody:
        content: {application/json: {schema: {type: object, properties: {tradeDate: {type: string, format: date}}}}}
      responses:
        "200": {$ref: "#/components/responses/Status"}
        default: {$ref: "#/components/responses/Problem"}

  /cluster:
    get:
      operationId: getCluster
      summary: The nodes, with their shards, rates and latency
      x-roles: [operator]
      responses:
        "200": {description: The cluster, content: {application/json: {schema: {$ref: "#/components/schemas/Cluster"}}}}
        default: {$ref: "#/components/responses/Problem"}

  /cluster/kill:
    post:
      operationId: killNode
      summary: Kill a node of the demo, as kill -9 does
      description: Only the nodes of `demo` have this route, which starts the node again. Any other node answers 404.
      x-roles: [operator]
      requestBody:
        required: true
        content: {application/json: {schema: {type: object, required: [node], properties: {node: {type: string, description: Its name in the cluster}}}}}
      responses:
        "200":
          description: The node that is being killed
          content: {application/json: {schema: {type: object, required: [node, pid], properties: {node: {type: string}, pid: {type: integer}}}}}
        default: {$ref: "#/components/responses/Problem"}

  /cluster/metrics:
    get:
      operationId: getClusterMetrics
      summary: The metrics of every node, gathered by the one that is asked
      x-roles: [feed, operator]
      responses:
        "200":
          description: The nodes
          content:
            application/json:
              schema:
                type: object
                required: [nodes]
                properties:
                  nodes:
                    type: array
                    items:
                      type: object
                      required: [name, samples]
                      properties:
                        name: {type: string}
                        samples:
                          type: [string, "null"]
                          description: The samples of its /metrics, without those of HTTP requests; null if it did not answer in 3 s
        default: {$ref: "#/components/responses/Problem"}

  /lab/scenarios:
    get:
      operationId: listScenarios
      summary: The names of the shipped scenarios
      x-roles: [member, feed, operator]
      responses:
        "200":
          description: The names
          content: {application/json: {schema: {type: object, required: [scenarios], properties: {scenarios: {$ref: "#/components/schemas/Names"}}}}}
        default: {$ref: "#/components/responses/Problem"}

  /lab/scenarios/{name}:
    get:
      operationId: getScenario
      summary: A shipped scenario
      x-roles: [member, feed, operator]
      parameters: [{name: name, in: path, required: true, schema: {type: string}}]
      responses:
        "200":
          description: Its text
          content: {application/json: {schema: {type: object, required: [name, text], properties: {name: {type: string}, text: {type: string}}}}}
        default: {$ref: "#/components/responses/Problem"}

  /lab/runs:
    post:
      operationId: runScenario
      summary: Run a scenario under every edition, apart from the venue
      x-roles: [member, feed, operator]
      requestBody:
        required: true
        content: {application/json: {schema: {type: object, required: [text], properties: {text: {type: string, maxLength: 65536}}}}}
      responses:
        "200": {description: What each statement does, content: {application/json: {schema: {$ref: "#/components/schemas/Comparison"}}}}
        default: {$ref: "#/components/responses/Problem"}

components:
  securitySchemes:
    bearer: {type: http, scheme: bearer, description: "A member's secret, the feed token or the operator token"}

  parameters:
    After: {name: after, in: query, description: Only what has a higher number, schema: {type: integer, minimum: 0, default: 0}}
    Instrument: {name: instrument, in: path, required: true, schema: {$ref: "#/components/schemas/Instrument"}}
    Member: {name: member, in: path, required: true, schema: {type: string, examples: [FIRM1]}}
    Root: {name: root, in: path, required: true, schema: {type: string, examples: [GOOG]}}
    Scope: {name: scope, in: query, description: A series or a root; all if it is left out, schema: {type: string}}

  responses:
    Report: {description: The report that answers the request, content: {application/json: {schema: {$ref: "#/components/schemas/Report"}}}}
    Status: {description: The venue's status, content: {application/json: {schema: {$ref: "#/components/schemas/Status"}}}}
    Risk: {description: The member's risk controls, content: {application/json: {schema: {$ref: "#/components/schemas/Risk"}}}}
    Members: {description: Every member's risk controls, content: {application/json: {schema: {$ref: "#/components/schemas/Members"}}}}
    Class: {description: The class, content: {application/json: {schema: {$ref: "#/components/schemas/Class"}}}}
    Problem: {description: Why the request got nowhere, content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}}

  schemas:
    Price: {type: string, pattern: '^-?[0-9]+(\.[0-9]{1,4})?$', examples: ["1.05"]}
    PriceOrNone: {type: [string, "null"], pattern: '^-?[0-9]+(\.[0-9]{1,4})?$'}
    PriceOrMarket: {type: string, pattern: '^(market|-?[0-9]+(\.[0-9]{1,4})?)$', examples: ["1.05", market]}
    GivenPrice: {type: [string, number], pattern: '^-?[0-9]+(\.[0-9]+)?$', description: "At most four decimals, apart from floating-point noise", examples: ["1.05"]}
    GivenPriceOrNone: {type: [string, number, "null"], pattern: '^-?[0-9]+(\.[0-9]+)?$', description: "In a feed row or a listing, zero is none too"}
    GivenPriceOrMarket: {type: [string, number], pattern: '^(market|-?[0-9]+(\.[0-9]+)?)$', examples: ["1.05", market]}
    Time: {type: string, format: date-time}
    Id: {type: string, minLength: 1, maxLength: 64, description: Any text without a control character}
    Names: {type: array, items: {type: string}}
    Symbol: {type: string, description: "An OCC symbol, padded or not", examples: [GOOG160115C00750000]}
    Instrument:
      type: string
      description: An OCC symbol, or a strategy's key, which is its legs with their signed ratios
      examples: [GOOG160115C00750000, "1xGOOG160115C00750000,-100xGOOG"]
    Side: {enum: [buy, sell]}
    Capacity: {enum: [C, U, F, B, M, N, J], default: F}
    TimeInForce: {enum: [day, gtc, gtd, ioc, fok, close], default: day}
    StockMark: {enum: [long, short, short-exempt], default: long}
    SelfTradePrevention: {enum: [newest, oldest, both, smallest, decrement], description: Rule B10}
    SelfTradeGroup: {type: string, minLength: 1, maxLength: 16, description: Orders in different groups may trade with each other}
    PriceAdjust: {enum: [follow, once, cancel], default: follow, description: Rule B12}
    PositionEffect: {enum: [open, close, rolled, fifo]}
    BookingText: {type: string, minLength: 1, maxLength: 64, description: "Printable ISO 8859-1, which reports repeat"}
    Note: {type: string, minLength: 1, maxLength: 128, description: "The member's own, in printable ISO 8859-1"}
    Parties:
      type: array
      description: The ids and sub-ids have at most 256 characters together.
      maxItems: 8
      items:
        type: object
        required: [id, role]
        properties:
          id: {$ref: "#/components/schemas/BookingText"}
          role: {type: integer, description: "FIX 4.4's PartyRole, such as 4 for the clearing firm"}
          source: {type: string, default: D, description: FIX 4.4's PartyIDSource}
          subIds:
            type: array
            maxItems: 4
            items:
              type: object
              required: [id, type]
              properties: {id: {$ref: "#/components/schemas/BookingText"}, type: {type: integer}}
    Session: {enum: [closed, global, regular]}
    Reason: {type: string, description: The rulebook's word, examples: [fat-finger]}
    BookState: {enum: [open, queuing, halted, closed]}
    Settings: {type: object, description: By the rulebook's names, additionalProperties: {type: string}, examples: [{tick: "0.05"}]}

    Problem:
      type: object
      required: [type, title, status, detail]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer}
        detail: {type: string}
        reason: {$ref: "#/components/schemas/Reason"}
        report: {type: integer, description: The number of the report that records the refusal}
        pointer: {type: string, description: A JSON Pointer to the fault}
        row: {type: integer, description: "The bad row of an array, from 1"}
        line: {type: integer, description: "The bad line of a scenario, from 1"}

    Me:
      type: object
      required: [role]
      properties:
        role: {enum: [member, feed, operator]}
        member: {type: string}
        capacities: {type: array, items: {$ref: "#/components/schemas/Capacity"}}
        largestOrder: {type: integer}
        mostOpenOrders: {type: integer}
        messagesPerSecond: {type: integer, description: 0 for no limit}

    Legs:
      type: array
      items:
        type: object
        required: [symbol, ratio]
        properties:
          symbol: {type: string, description: "An OCC symbol, or the root for the stock"}
          ratio: {type: integer, description: "Contracts or shares in one unit; negative if the strategy's buyer sells them"}
          price: {$ref: "#/components/schemas/GivenPrice", description: In a QCC only}
          positionEffect: {$ref: "#/components/schemas/PositionEffect", description: In a new order only}

    NewOrder:
      type: object
      description: It has either `symbol` or `legs`. The members after `legs` go only with `legs`.
      required: [clientOrderId, side, quantity, price]
      properties:
        clientOrderId: {$ref: "#/components/schemas/Id"}
        side: {$ref: "#/components/schemas/Side"}
        quantity: {type: integer, minimum: 1, maximum: 999999}
        price: {$ref: "#/components/schemas/GivenPriceOrMarket"}
        stopPrice: {$ref: "#/components/schemas/GivenPrice"}
        timeInForce: {$ref: "#/components/schemas/TimeInForce"}
        goodTill: {type: string, format: date}
        capacity: {$ref: "#/components/schemas/Capacity"}
        allSessions: {type: boolean, default: false}
        selfTradePrevention: {$ref: "#/components/schemas/SelfTradePrevention"}
        selfTradeGroup: {$ref: "#/components/schemas/SelfTradeGroup"}
        postOnly: {type: boolean, default: false, description: Rule B11}
        priceAdjust: {$ref: "#/components/schemas/PriceAdjust"}
        sweep: {type: boolean, default: false, description: Rule B13}
        minQuantity: {type: integer, minimum: 0, description: "Rule B14, for an IOC"}
        expiresAt: {$ref: "#/components/schemas/Time", description: "It expires then, unless its time in force has ended it before"}
        account: {$ref: "#/components/schemas/BookingText"}
        clearingAccount: {$ref: "#/components/schemas/BookingText"}
        positionEffect: {$ref: "#/components/schemas/PositionEffect"}
        parties: {$ref: "#/components/schemas/Parties"}
        secondaryClientOrderId: {$ref: "#/components/schemas/BookingText"}
        text: {$ref: "#/components/schemas/Note"}
        symbol: {$ref: "#/components/schemas/Symbol"}
        legs: {$ref: "#/components/schemas/Legs"}
        drillBuffer: {$ref: "#/components/schemas/GivenPrice", description: Rule C10}
        fatFinger: {$ref: "#/components/schemas/GivenPrice", description: Rule C4}
        coa: {type: boolean, default: true, description: Whether it may start an auction (rule A5)}
        allOrNone: {type: boolean, default: false}
        stockMark: {$ref: "#/components/schemas/StockMark"}
        auctionId: {type: string, description: Makes it a response to this auction (rule A1)}
      examples: [{clientOrderId: A1, symbol: GOOG160115C00750000, side: buy, quantity: 10, price: "15.00"}]

    Replacement:
      type: object
      description: It may repeat any instruction of the order, and is refused if it names another. The fields that reports repeat may change.
      required: [clientOrderId, quantity, price]
      properties:
        clientOrderId: {$ref: "#/components/schemas/Id", description: The order's id from now on}
        quantity: {type: integer, description: "The new total, with what has traded"}
        price: {$ref: "#/components/schemas/GivenPriceOrMarket"}
        side: {$ref: "#/components/schemas/Side"}
        stopPrice: {$ref: "#/components/schemas/GivenPrice"}
        timeInForce: {$ref: "#/components/schemas/TimeInForce"}
        goodTill: {type: string, format: date}
        capacity: {$ref: "#/components/schemas/Capacity"}
        allSessions: {type: boolean}
        selfTradePrevention: {$ref: "#/components/schemas/SelfTradePrevention"}
        selfTradeGroup: {$ref: "#/components/schemas/SelfTradeGroup"}
        postOnly: {type: boolean, description: Rule B11}
        priceAdjust: {$ref: "#/components/schemas/PriceAdjust"}
        sweep: {type: boolean, description: Rule B13}
        minQuantity: {type: integer, minimum: 0, description: "Rule B14, for an IOC"}
        expiresAt: {$ref: "#/components/schemas/Time", description: "It expires then, unless its time in force has ended it before"}
        account: {$ref: "#/components/schemas/BookingText"}
        clearingAccount: {$ref: "#/components/schemas/BookingText"}
        positionEffect: {$ref: "#/components/schemas/PositionEffect"}
        parties: {$ref: "#/components/schemas/Parties"}
        secondaryClientOrderId: {$ref: "#/components/schemas/BookingText"}
        text: {$ref: "#/components/schemas/Note"}
        symbol: {$ref: "#/components/schemas/Symbol"}
        legs: {$ref: "#/components/schemas/Legs"}
        drillBuffer: {$ref: "#/components/schemas/GivenPrice", description: Rule C10}
        fatFinger: {$ref: "#/components/schemas/GivenPrice", description: Rule C4}
        coa: {type: boolean, description: Whether it may start an auction (rule A5)}
        allOrNone: {type: boolean}
        stockMark: {$ref: "#/components/schemas/StockMark"}

    NewCross:
      type: object
      description: The side and the capacity are the first order's, which is a C-AIM's agency order.
      required: [kind, clientOrderId, contraClientOrderId, legs, side, quantity]
      properties:
        kind: {enum: [c-aim, qcc]}
        clientOrderId: {$ref: "#/components/schemas/Id"}
        contraClientOrderId: {$ref: "#/components/schemas/Id"}
        legs: {$ref: "#/components/schemas/Legs"}
        side: {$ref: "#/components/schemas/Side"}
        quantity: {type: integer, minimum: 1, maximum: 999999}
        capacity: {$ref: "#/components/schemas/Capacity"}
        contraCapacity: {$ref: "#/components/schemas/Capacity"}
        stockMark: {$ref: "#/components/schemas/StockMark"}
        price: {$ref: "#/components/schemas/GivenPrice", description: A C-AIM's stop price}
        autoMatch: {$ref: "#/components/schemas/GivenPriceOrMarket", description: How far a C-AIM's initiator matches (rule A4)}
        lastPriority: {type: boolean, default: false}
        account: {$ref: "#/components/schemas/BookingText"}
        clearingAccount: {$ref: "#/components/schemas/BookingText"}
        positionEffect: {$ref: "#/components/schemas/PositionEffect"}
        parties: {$ref: "#/components/schemas/Parties"}
        secondaryClientOrderId: {$ref: "#/components/schemas/BookingText"}
        text: {$ref: "#/components/schemas/Note"}
        contraBooking:
          type: object
          description: What the reports of the second order repeat
          properties:
            account: {$ref: "#/components/schemas/BookingText"}
            clearingAccount: {$ref: "#/components/schemas/BookingText"}
            positionEffect: {$ref: "#/components/schemas/PositionEffect"}
            parties: {$ref: "#/components/schemas/Parties"}
            secondaryClientOrderId: {$ref: "#/components/schemas/BookingText"}
            text: {$ref: "#/components/schemas/Note"}

    NewQuotes:
      type: object
      required: [id, quotes]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        selfTradePrevention: {$ref: "#/components/schemas/SelfTradePrevention"}
        selfTradeGroup: {$ref: "#/components/schemas/SelfTradeGroup"}
        account: {$ref: "#/components/schemas/BookingText"}
        clearingAccount: {$ref: "#/components/schemas/BookingText"}
        positionEffect: {$ref: "#/components/schemas/PositionEffect"}
        parties: {$ref: "#/components/schemas/Parties"}
        secondaryClientOrderId: {$ref: "#/components/schemas/BookingText"}
        text: {$ref: "#/components/schemas/Note"}
        quotes:
          type: array
          maxItems: 200
          items:
            type: object
            required: [symbol]
            properties:
              symbol: {$ref: "#/components/schemas/Symbol"}
              bid: {$ref: "#/components/schemas/GivenPriceOrNone"}
              bidSize: {type: integer}
              ask: {$ref: "#/components/schemas/GivenPriceOrNone"}
              askSize: {type: integer}
              expiresAt: {$ref: "#/components/schemas/Time"}

    Order:
      type: object
      required: [number, clientOrderId, instrument, side, quantity, price, timeInForce, capacity, state, filled, open]
      properties:
        number: {type: integer, description: "The venue's; negative for a side of a quote, and 0 if no order came of the request"}
        clientOrderId: {type: string}
        instrument: {$ref: "#/components/schemas/Instrument", description: With the legs as the member wrote them}
        side: {$ref: "#/components/schemas/Side"}
        quantity: {type: integer}
        price: {$ref: "#/components/schemas/PriceOrMarket"}
        stopPrice: {$ref: "#/components/schemas/PriceOrNone"}
        timeInForce: {$ref: "#/components/schemas/TimeInForce"}
        goodTill: {type: [string, "null"], format: date}
        capacity: {$ref: "#/components/schemas/Capacity"}
        allSessions: {type: boolean}
        selfTradePrevention: {$ref: "#/components/schemas/SelfTradePrevention"}
        selfTradeGroup: {$ref: "#/components/schemas/SelfTradeGroup"}
        postOnly: {type: boolean, default: false, description: Rule B11}
        priceAdjust: {$ref: "#/components/schemas/PriceAdjust"}
        sweep: {type: boolean, default: false, description: Rule B13}
        minQuantity: {type: integer, minimum: 0, description: "Rule B14, for an IOC"}
        expiresAt: {$ref: "#/components/schemas/Time", description: "It expires then, unless its time in force has ended it before"}
        allOrNone: {type: boolean, default: false}
        account: {$ref: "#/components/schemas/BookingText"}
        clearingAccount: {$ref: "#/components/schemas/BookingText"}
        positionEffect: {$ref: "#/components/schemas/PositionEffect"}
        parties: {$ref: "#/components/schemas/Parties"}
        secondaryClientOrderId: {$ref: "#/components/schemas/BookingText"}
        text: {$ref: "#/components/schemas/Note"}
        legPositionEffects: {type: array, items: {type: [string, "null"]}, description: For each leg as it was written}
        senderSubId: {type: string, description: Tag 50 of a FIX order}
        targetSubId: {type: string, description: Tag 57 of a FIX order}
        state: {enum: [pending, live, filled, cancelled, expired, refused]}
        filled: {type: integer}
        open: {type: integer}
        averagePrice: {$ref: "#/components/schemas/PriceOrNone"}
        displayedPrice: {$ref: "#/components/schemas/PriceOrNone", description: Where it shows once it has been re-priced}

    Orders:
      type: object
      required: [orders, more, lastReport]
      properties:
        orders: {type: array, items: {$ref: "#/components/schemas/Order"}}
        more: {type: boolean}
        lastReport: {type: integer, description: The last report that this page reflects}

    Report:
      type: object
      required: [number, time, event]
      properties:
        number: {type: integer}
        time: {$ref: "#/components/schemas/Time"}
        event:
          enum: [accepted, refused, replaced, cancelled, repriced, decremented, filled, leg-filled, status,
                 replace-refused, cancel-refused, mass-cancelled, quoted, quotes-cancelled,
                 risk-tripped, risk-locked-out, risk-reset, risk-limits-set]
        order: {$ref: "#/components/schemas/Order", description: Its state afterwards}
        originalClientOrderId: {type: string}
        member: {type: string, description: "For a drop-copy login, the member whose report this copies"}
        fill:
          type: object
          required: [trade, quantity, price]
          properties:
            trade: {type: integer, description: The trade's number in the order's book}
            quantity: {type: integer}
            price: {$ref: "#/components/schemas/Price"}
            symbol: {type: string, description: Of a leg}
            side: {$ref: "#/components/schemas/Side", description: Of a leg}
        reason: {$ref: "#/components/schemas/Reason"}
        detail: {type: string}
        id: {type: string, description: Of quotes or a mass cancel}
        underlying: {$ref: "#/components/schemas/RiskScope"}
        count: {type: integer, description: How many quotes or orders it took or cancelled}
        refused:
          type: array
          items:
            type: object
            required: [symbol, reason, detail]
            properties: {symbol: {type: string}, reason: {$ref: "#/components/schemas/Reason"}, detail: {type: string}}

    Reports:
      type: object
      required: [reports, lastReport]
      properties:
        reports: {type: array, items: {$ref: "#/components/schemas/Report"}}
        lastReport: {type: integer}

    Levels:
      type: array
      description: Best first
      items:
        type: object
        required: [price, quantity, customerQuantity]
        properties: {price: {$ref: "#/components/schemas/Price"}, quantity: {type: integer}, customerQuantity: {type: integer}}

    Book:
      type: object
      required: [instrument, state, bids, offers, awayBid, awayAsk, last, trades, drills]
      properties:
        instrument: {$ref: "#/components/schemas/Instrument"}
        state: {$ref: "#/components/schemas/BookState"}
        bids: {$ref: "#/components/schemas/Levels"}
        offers: {$ref: "#/components/schemas/Levels"}
        awayBid: {$ref: "#/components/schemas/PriceOrNone"}
        awayAsk: {$ref: "#/components/schemas/PriceOrNone"}
        last: {$ref: "#/components/schemas/PriceOrNone"}
        trades: {type: integer, description: The number of the last trade}
        drills:
          type: array
          items:
            type: object
            required: [side, price, buffer, due]
            properties:
              side: {$ref: "#/components/schemas/Side"}
              price: {$ref: "#/components/schemas/Price"}
              buffer: {$ref: "#/components/schemas/Price"}
              due: {$ref: "#/components/schemas/Time"}

    ChainLine:
      type: object
      required: [instrument, state, bid, bidSize, ask, askSize, awayBid, awayAsk, last, trades, drilling]
      properties:
        instrument: {$ref: "#/components/schemas/Symbol"}
        state: {$ref: "#/components/schemas/BookState"}
        bid: {$ref: "#/components/schemas/PriceOrNone"}
        bidSize: {type: integer}
        ask: {$ref: "#/components/schemas/PriceOrNone"}
        askSize: {type: integer}
        awayBid: {$ref: "#/components/schemas/PriceOrNone"}
        awayAsk: {$ref: "#/components/schemas/PriceOrNone"}
        last: {$ref: "#/components/schemas/PriceOrNone"}
        trades: {type: integer}
        drilling: {type: boolean}

    Trade:
      type: object
      required: [number, time, price, quantity, kind]
      properties:
        number: {type: integer, description: Counts the book's trades from 1}
        time: {$ref: "#/components/schemas/Time"}
        price: {$ref: "#/components/schemas/Price"}
        quantity: {type: integer}
        kind: {enum: [incoming-buy, incoming-sell, opening, legging-buy, legging-sell, legged, c-aim, qcc]}

    Trades:
      type: object
      required: [trades]
      properties: {trades: {type: array, items: {$ref: "#/components/schemas/Trade"}}}

    Stock:
      type: object
      required: [symbol, bid, ask, low, high, priceTest, halted, trades]
      properties:
        symbol: {type: string}
        bid: {$ref: "#/components/schemas/PriceOrNone"}
        ask: {$ref: "#/components/schemas/PriceOrNone"}
        low: {$ref: "#/components/schemas/PriceOrNone"}
        high: {$ref: "#/components/schemas/PriceOrNone"}
        priceTest: {type: boolean}
        halted: {type: boolean}
        trades: {type: integer, description: How many stock legs have traded}

    Auction:
      type: object
      required: [id, strategy, kind, side, quantity, price, due, ended]
      properties:
        id: {type: string}
        strategy: {$ref: "#/components/schemas/Instrument"}
        kind: {enum: [c-aim, coa]}
        side: {$ref: "#/components/schemas/Side"}
        quantity: {type: integer}
        price: {$ref: "#/components/schemas/Price"}
        due: {$ref: "#/components/schemas/Time"}
        ended: {type: [string, "null"], description: Rule A3's reason; null while it runs}

    Auctions:
      type: object
      required: [auctions]
      properties: {auctions: {type: array, items: {$ref: "#/components/schemas/Auction"}}}

    FeedBatch:
      type: object
      required: [rows]
      properties:
        rows:
          type: array
          maxItems: 10000
          items:
            type: object
            required: [type, symbol]
            properties:
              type: {enum: [away, sale, stock, bands, price-test, halt, resume]}
              symbol: {type: string, description: "A series for `away` and `sale`, and else a root"}
              bid: {$ref: "#/components/schemas/GivenPriceOrNone", description: Of `away` and `stock`}
              ask: {$ref: "#/components/schemas/GivenPriceOrNone", description: Of `away` and `stock`}
              price: {$ref: "#/components/schemas/GivenPrice", description: Of `sale`}
              low: {$ref: "#/components/schemas/GivenPriceOrNone", description: Of `bands`}
              high: {$ref: "#/components/schemas/GivenPriceOrNone", description: Of `bands`}
              "on": {type: boolean, description: Of `price-test`}

    Status:
      type: object
      required: [tradeDate, session, closing, classes]
      properties:
        tradeDate: {type: string, format: date}
        session: {$ref: "#/components/schemas/Session"}
        closing: {type: boolean}
        classes:
          type: array
          items:
            type: object
            required: [root, underlying, edition, session, series, halted, shutCount, shut]
            properties:
              root: {type: string}
              underlying: {type: string}
              edition: {type: string}
              session: {$ref: "#/components/schemas/Session", description: The class may close before the venue}
              series: {type: integer}
              halted: {$ref: "#/components/schemas/Names"}
              shutCount: {type: integer, description: How many series are due to open and have not (rule O6)}
              shut:
                type: array
                maxItems: 2500
                items:
                  type: object
                  required: [symbol, reason]
                  properties: {symbol: {type: string}, reason: {enum: [no-offer, crossed, too-wide]}}

    RiskScope: {type: [string, "null"], description: "A stock, or the root of one class; none for all trading"}

    RiskLimits:
      type: object
      required: [limits]
      properties:
        limits:
          type: array
          maxItems: 500
          items:
            type: object
            description: Exactly one of contracts, value, fills and percent
            properties:
              contracts: {type: [integer, string]}
              value: {type: [number, string], description: Option premium in dollars}
              fills: {type: [integer, string]}
              percent: {type: [number, string]}
              window: {type: string, default: day, examples: [100ms, 1s, 5m]}
              underlying: {$ref: "#/components/schemas/RiskScope"}

    KillSwitch:
      type: object
      properties:
        underlying: {$ref: "#/components/schemas/RiskScope"}
        quotes: {type: boolean, default: true}
        lockOut: {type: boolean, default: true}

    RiskReset:
      type: object
      properties:
        underlying: {$ref: "#/components/schemas/RiskScope"}

    Risk:
      type: object
      required: [member, limits, lockouts]
      properties:
        member: {type: string}
        cancelled: {type: integer, description: How many orders a kill switch is cancelling}
        limits:
          type: array
          items:
            type: object
            required: [underlying, measure, limit, used, window, configured]
            properties:
              underlying: {$ref: "#/components/schemas/RiskScope"}
              measure: {enum: [contracts, value, fills, percent]}
              limit: {type: string}
              used: {type: string}
              window: {type: string}
              configured: {type: boolean, description: Whether the operator has set it}
        lockouts:
          type: array
          items:
            type: object
            required: [underlying, byOperator, cause]
            properties: {underlying: {$ref: "#/components/schemas/RiskScope"}, byOperator: {type: boolean}, cause: {type: string}}

    Members:
      type: object
      required: [members]
      properties:
        members: {type: array, items: {$ref: "#/components/schemas/Risk"}}

    Class:
      type: object
      required: [root, settings, series, strategies, halted]
      properties:
        root: {type: string}
        settings: {$ref: "#/components/schemas/Settings"}
        series: {$ref: "#/components/schemas/Names"}
        strategies: {$ref: "#/components/schemas/Names", description: Up to 200 that are in use}
        halted: {$ref: "#/components/schemas/Names", description: Up to 200}

    Listing:
      type: object
      properties:
        settings: {$ref: "#/components/schemas/Settings"}
        series:
          type: array
          maxItems: 10000
          items:
            type: object
            description: "`bid` and `ask` are the first away quote"
            required: [symbol]
            properties:
              symbol: {$ref: "#/components/schemas/Symbol"}
              bid: {$ref: "#/components/schemas/GivenPriceOrNone"}
              ask: {$ref: "#/components/schemas/GivenPriceOrNone"}

    Halt:
      type: object
      required: [instrument]
      properties: {instrument: {type: string, description: "A root, an OCC symbol or a strategy's key"}}

    Cluster:
      type: object
      required: [killable, nodes]
      properties:
        killable: {type: boolean, description: "Whether this is the demo, whose nodes can be killed"}
        nodes:
          type: array
          items:
            type: object
            required: [name, pid, fixPort, httpPort, status, self, oldest, shards, pulse]
            properties:
              name: {type: string}
              pid: {type: integer}
              fixPort: {type: integer}
              httpPort: {type: integer}
              status: {type: string, examples: [up, unreachable]}
              self: {type: boolean}
              oldest: {type: boolean}
              shards: {type: object, description: "How many machines run in each, by names such as venue, member/FIRM1 and GOOG/0", additionalProperties: {type: integer}}
              pulse:
                type: [object, "null"]
                description: The node's last second; a time is 0 if nothing was measured
                properties:
                  ordersPerSecond: {type: integer}
                  tradesPerSecond: {type: integer}
                  inputsPerSecond: {type: integer}
                  rowsPerSecond: {type: integer}
                  commitP50Micros: {type: integer}
                  commitP99Micros: {type: integer}
                  orderP50Micros: {type: integer}
                  orderP99Micros: {type: integer}

    Comparison:
      type: object
      required: [editions, steps]
      properties:
        editions: {$ref: "#/components/schemas/Names"}
        steps:
          type: array
          items:
            type: object
            required: [line, statement, differs, answers]
            properties:
              line: {type: integer}
              statement: {type: string}
              differs: {type: boolean}
              answers:
                type: object
                description: By edition
                additionalProperties:
                  type: array
                  items:
                    type: object
                    required: [millis, text, explanation]
                    properties: {millis: {type: integer}, text: {type: string}, explanation: {type: string}}

    StreamRequest:
      type: object
      required: [op]
      properties:
        op: {enum: [login, subscribe, unsubscribe]}
        token: {type: string, description: Of `login`}
        id: {type: string, maxLength: 64, description: The client's name for the subscription}
        channel: {enum: [book, chain, trades, stock, auctions, reports]}
        instrument: {$ref: "#/components/schemas/Instrument", description: Of `book` and `trades`}
        root: {type: string, description: Of `chain` and `stock`}
        expiry: {type: string, format: date, description: Narrows `chain`}
        after: {type: integer, description: The last number that the client has of `trades` or `reports`}

    StreamMessage:
      type: object
      required: [type]
      properties:
        type: {enum: [welcome, snapshot, update, heartbeat, error]}
        role: {type: string, description: Of `welcome`}
        id: {type: [string, "null"], description: The subscription; null in an error of the whole connection}
        seq: {type: integer, description: "Counts a subscription's messages from 1, without gaps"}
        data:
          anyOf:
            - {$ref: "#/components/schemas/Book"}
            - {$ref: "#/components/schemas/Stock"}
            - {type: array, items: {$ref: "#/components/schemas/ChainLine"}}
            - {type: array, items: {$ref: "#/components/schemas/Trade"}}
            - {type: array, items: {$ref: "#/components/schemas/Auction"}}
            - {type: array, items: {$ref: "#/components/schemas/Report"}}
        problem: {$ref: "#/components/schemas/Problem"}
        time: {$ref: "#/components/schemas/Time", description: Of `heartbeat`}
        current: {type: boolean, description: "False while the node is not ready, or a watched book is silent"}
        tradeDate: {type: string, format: date}
        session: {$ref: "#/components/schemas/Session"}
        closing: {type: boolean}
