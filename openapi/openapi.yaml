openapi: 3.1.0

info:
  title: Tulip user groups
  version: 1.0.0
  description: |
    An unofficial description of `GET /api/users/v1/user-groups`, one endpoint of
    [Tulip](https://tulip.co)'s Users API. It is based on
    [Tulip's reference page](https://support.tulip.co/apidocs/apiusersv1user-groups) of 2024-10-17,
    and has not been checked against a live instance. Basic authentication, the scope and the lack
    of a workspace in the path come from other sources: Tulip's
    [API documentation](https://support.tulip.co/apidocs) and
    [its own client](https://github.com/tulip/tulip-mcp).

    Every request needs an API token with the `users:read` scope, in an `Authorization` header. Its
    value is `Basic`, a space, and the Base64 of the token's `key:secret`.

    **Assumption** marks what Tulip's page leaves open, and **Departure** marks where this
    description differs from it on purpose. The `message` texts in the examples are ours, not
    Tulip's.

    Tulip may extend a stable API at any release, so expect fields, actor types and error codes
    that are not listed here.
  license:
    name: MIT
    identifier: MIT

servers:
  - url: https://{instance}.tulip.co
    description: Your instance. This endpoint takes no /w/{workspaceId} segment.
    variables:
      instance:
        default: your-instance
        description: The first part of your instance's address, such as `acme` in `acme.tulip.co`.

security:
  - apiToken: [users:read]

paths:
  /api/users/v1/user-groups:
    get:
      operationId: listUserGroups
      summary: List user groups
      description: |
        Gives one page of the groups that match. The API token needs the `users:read` scope.
        A 200 can still be missing groups: each record that the server left out has an entry in
        `errors`. The order of the groups is not documented.
      parameters:
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/filter"
        - $ref: "#/components/parameters/search"
        - $ref: "#/components/parameters/archived"
      responses:
        "200":
          $ref: "#/components/responses/Page"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "429":
          $ref: "#/components/responses/TooManyRequests"
        "500":
          $ref: "#/components/responses/InternalError"
      x-codeSamples:
        - lang: TypeScript
          source: |
            import {
              createUserGroupsClient,
            } from "tulip-user-groups";

            // Reads the TULIP_* environment variables.
            const groups = createUserGroupsClient();

            const query = { search: "maintenance" };
            const listing = groups.paginate(query);
            for await (const group of listing) {
              console.log(group.id, group.name);
            }
        - lang: curl
          source: |
            curl --get \
              --user "$TULIP_API_KEY:$TULIP_API_SECRET" \
              --data-urlencode "search=maintenance" \
              --data-urlencode "limit=10" \
              "https://your-instance.tulip.co/api/users/v1/user-groups"

components:
  securitySchemes:
    apiToken:
      type: http
      scheme: basic
      description: |
        HTTP Basic authentication, with an API token's key as the user name and its secret as the
        password. The token needs the `users:read` scope. The status that a token without it gets is
        not documented.

  parameters:
    limit:
      name: limit
      in: query
      description: |
        The page size. The server's default and maximum are not documented; a
        `generic.limitParamBounds` error tells the maximum.
      schema:
        type: integer
        minimum: 0
      example: 1
    offset:
      name: offset
      in: query
      description: How many records to skip.
      schema:
        type: integer
        minimum: 0
      example: 0
    filter:
      name: filter
      in: query
      description: |
        Selects groups by ID, in OData 4.01. The only field is `id`, and the only operators are
        `eq` and `or`. Write a `'` inside an ID as `''`.
      schema:
        type: string
      example: id eq '78M2aGebq5MjhKafN' or id eq 'g56RCoZCtzv7borvp'
    search:
      name: search
      in: query
      description: Text to look for. Which fields are searched is not documented.
      schema:
        type: string
      example: maintenance
    archived:
      name: archived
      in: query
      description: |
        `false`, the default, gives live groups only, and `true` archived groups only. One request
        cannot list both.
      schema:
        type: boolean
        default: false
      example: false

  responses:
    Page:
      description: One page of groups.
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/UserGroupPage"
          examples:
            firstPage:
              $ref: "#/components/examples/firstPage"
            archivedGroup:
              $ref: "#/components/examples/archivedGroup"
            omittedRecord:
              $ref: "#/components/examples/omittedRecord"
    BadRequest:
      description: |
        The request was refused, and `errorCode` says why. **Assumption:** the reference page
        lists the codes; what each one means is our reading of its name.
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/BadRequestError"
          examples:
            customerIdRequired:
              $ref: "#/components/examples/customerIdRequired"
            workspaceIdRequired:
              $ref: "#/components/examples/workspaceIdRequired"
            invalidParams:
              $ref: "#/components/examples/invalidParams"
            invalidBodyJson:
              $ref: "#/components/examples/invalidBodyJson"
            invalidHeaders:
              $ref: "#/components/examples/invalidHeaders"
            multiValueHeader:
              $ref: "#/components/examples/multiValueHeader"
            limitParamNonNegativeInt:
              $ref: "#/components/examples/limitParamNonNegativeInt"
            limitParamBounds:
              $ref: "#/components/examples/limitParamBounds"
            offsetParamNonNegativeInt:
              $ref: "#/components/examples/offsetParamNonNegativeInt"
            invalidFilter:
              $ref: "#/components/examples/invalidFilter"
    Unauthorized:
      description: |
        The credentials are missing. Do not retry automatically. The `errorCode` is not
        documented. **Assumption:** wrong credentials get this status too.
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/ApiError"
    TooManyRequests:
      description: |
        Too many requests. Do not retry automatically. The `errorCode`, the rate limit, and
        whether `Retry-After` is sent are not documented.
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/RateLimitError"
    InternalError:
      description: |
        The server failed. Do not retry automatically, and contact Tulip's support if it persists.
        The `errorCode` is not documented.
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/ApiError"

  schemas:
    UserGroupPage:
      type: object
      description: |
        One page of a listing. **Assumption:** `items` is always present. The reference page marks
        no response field as required.
      required: [items]
      properties:
        items:
          type: array
          description: This page's groups.
          items:
            $ref: "#/components/schemas/UserGroup"
        count:
          type: number
          description: |
            How many records match, over all pages. Whether it includes the records in `errors` is
            not documented.
          examples: [10]
        nextPage:
          $ref: "#/components/schemas/PageLink"
          description: |
            Where the next page is. The link might lack your parameters, so add any `limit`,
            `filter`, `search` and `archived` that it lacks. Keep the link's `offset`.
            **Departure:** the reference page says only "url". We allow a relative link, and `null`,
            `""` or no field where there is no such page.
        prevPage:
          $ref: "#/components/schemas/PageLink"
          description: |
            Where the previous page is. The link has the same forms as `nextPage`, with the same
            **Departure**.
        errors:
          type: array
          description: One entry for each record that the server left out of this page.
          items:
            $ref: "#/components/schemas/PaginatedItemError"

    PageLink:
      type: [string, "null"]
      format: uri-reference
      description: Where a neighbouring page is.

    UserGroup:
      type: object
      description: |
        A named set of users. **Assumption:** `id` and `name` are always present.
      required: [id, name]
      properties:
        id:
          type: string
          description: The group's ID.
          examples: [g56RCoZCtzv7borvp]
        name:
          type: string
          description: The group's name.
          examples: [Machine maintenance team]
        description:
          type: string
          description: What the group is for.
        avatar:
          type: string
          description: |
            The storage key of the group's picture. It is not a URL, but can be exchanged
            elsewhere for a signed one.
        assignedUsersCount:
          type: number
          description: How many users belong to the group.
        created:
          $ref: "#/components/schemas/Change"
          description: When the group was created, and by whom.
        lastModified:
          $ref: "#/components/schemas/Change"
          description: When the group last changed, and by whom.
        archived:
          $ref: "#/components/schemas/Change"
          description: When the group was archived, and by whom.

    Change:
      type: object
      description: |
        When something was done, and by whom. **Assumption:** both fields are always present.
      required: [at, by]
      properties:
        at:
          type: string
          format: date-time
          description: The time, in RFC 3339.
          examples: ["2022-11-21T07:59:10Z"]
        by:
          $ref: "#/components/schemas/ActorMetadata"
          description: Who or what did it.

    ActorMetadata:
      type: object
      description: Who or what acted.
      required: [type]
      properties:
        id:
          type: string
          description: The actor's ID.
        type:
          type: string
          description: |
            The kind of actor. **Assumption:** it is always present.
          enum:
            - user
            - client
            - api-token
            - app-exchange-api-token
            - celosx-api-token
            - automation
            - instance-init

    ErrorCode:
      type: string
      pattern: ^[a-zA-Z0-9.]+$
      description: |
        Names the error, for programs. **Departure:** the reference page's pattern lacks the `+`,
        so it matches a single character and none of that page's own codes.

    ErrorMessage:
      type: string
      description: Describes the error, for debugging. Its wording may change.

    Retryable:
      type: boolean
      description: Whether a client may repeat the request by itself.
      examples: [false]

    ApiError:
      type: object
      description: |
        What every error body holds. **Assumption:** these three fields are always present, here
        and in every other error schema.
      required: [errorCode, message, retryable]
      properties:
        errorCode:
          $ref: "#/components/schemas/ErrorCode"
        message:
          $ref: "#/components/schemas/ErrorMessage"
        retryable:
          $ref: "#/components/schemas/Retryable"

    PaginatedItemError:
      type: object
      description: Why a record was left out of a page.
      required: [errorCode, message, retryable]
      properties:
        errorCode:
          $ref: "#/components/schemas/ErrorCode"
          description: |
            Names the reason why the record was left out, for programs. **Departure:** we add a `+`
            to the reference page's pattern, which matches only a single character.
        message:
          $ref: "#/components/schemas/ErrorMessage"
          description: Describes the reason, for debugging. Its wording may change.
        retryable:
          $ref: "#/components/schemas/Retryable"
          description: Whether a client may ask for the record again by itself.
        details:
          type: object
          properties:
            id:
              type: string
              description: The ID of the record that was left out.

    RateLimitError:
      type: object
      description: The body of a 429.
      required: [errorCode, message, retryable]
      properties:
        errorCode:
          $ref: "#/components/schemas/ErrorCode"
        message:
          $ref: "#/components/schemas/ErrorMessage"
        retryable:
          $ref: "#/components/schemas/Retryable"
        details:
          type: object
          properties:
            details:
              type: string
              description: Text about the rate limit.

    # The members are flat, each with a `const` code: `allOf` with a discriminator gives worse types.
    BadRequestError:
      description: The body of a 400, told apart by `errorCode`.
      oneOf:
        - $ref: "#/components/schemas/CustomerIdRequiredError"
        - $ref: "#/components/schemas/WorkspaceIdRequiredError"
        - $ref: "#/components/schemas/InvalidParamsError"
        - $ref: "#/components/schemas/InvalidBodyJsonError"
        - $ref: "#/components/schemas/InvalidHeadersError"
        - $ref: "#/components/schemas/MultiValueHeaderError"
        - $ref: "#/components/schemas/LimitParamNonNegativeIntError"
        - $ref: "#/components/schemas/LimitParamBoundsError"
        - $ref: "#/components/schemas/OffsetParamNonNegativeIntError"
        - $ref: "#/components/schemas/InvalidFilterError"

    CustomerIdRequiredError:
      type: object
      title: generic.customerIdRequired
      description: The request could not be tied to a customer.
      required: [errorCode, message, retryable]
      properties:
        errorCode:
          type: string
          const: generic.customerIdRequired
        message:
          $ref: "#/components/schemas/ErrorMessage"
        retryable:
          $ref: "#/components/schemas/Retryable"

    WorkspaceIdRequiredError:
      type: object
      title: generic.workspaceIdRequired
      description: The request could not be tied to a workspace.
      required: [errorCode, message, retryable]
      properties:
        errorCode:
          type: string
          const: generic.workspaceIdRequired
        message:
          $ref: "#/components/schemas/ErrorMessage"
        retryable:
          $ref: "#/components/schemas/Retryable"

    InvalidParamsError:
      type: object
      title: generic.invalidParams
      description: A parameter is not valid.
      required: [errorCode, message, retryable]
      properties:
        errorCode:
          type: string
          const: generic.invalidParams
        message:
          $ref: "#/components/schemas/ErrorMessage"
        retryable:
          $ref: "#/components/schemas/Retryable"

    InvalidBodyJsonError:
      type: object
      title: http.invalidBodyJson
      description: The request has a body that is not JSON.
      required: [errorCode, message, retryable]
      properties:
        errorCode:
          type: string
          const: http.invalidBodyJson
        message:
          $ref: "#/components/schemas/ErrorMessage"
        retryable:
          $ref: "#/components/schemas/Retryable"

    InvalidHeadersError:
      type: object
      title: http.invalidHeaders
      description: A header is not valid.
      required: [errorCode, message, retryable]
      properties:
        errorCode:
          type: string
          const: http.invalidHeaders
        message:
          $ref: "#/components/schemas/ErrorMessage"
        retryable:
          $ref: "#/components/schemas/Retryable"

    MultiValueHeaderError:
      type: object
      title: http.multiValueHeader
      description: |
        A header was sent more than once. **Assumption:** `details.headerName` is always present.
      required: [errorCode, message, retryable, details]
      properties:
        errorCode:
          type: string
          const: http.multiValueHeader
        message:
          $ref: "#/components/schemas/ErrorMessage"
        retryable:
          $ref: "#/components/schemas/Retryable"
        details:
          type: object
          required: [headerName]
          properties:
            headerName:
              type: string
              description: The header that was sent more than once.

    LimitParamNonNegativeIntError:
      type: object
      title: generic.limitParamNonNegativeInt
      description: The `limit` is not a whole number of 0 or more.
      required: [errorCode, message, retryable]
      properties:
        errorCode:
          type: string
          const: generic.limitParamNonNegativeInt
        message:
          $ref: "#/components/schemas/ErrorMessage"
        retryable:
          $ref: "#/components/schemas/Retryable"

    LimitParamBoundsError:
      type: object
      title: generic.limitParamBounds
      description: |
        The `limit` is too large. **Assumption:** `details.upperBound` is always present.
      required: [errorCode, message, retryable, details]
      properties:
        errorCode:
          type: string
          const: generic.limitParamBounds
        message:
          $ref: "#/components/schemas/ErrorMessage"
        retryable:
          $ref: "#/components/schemas/Retryable"
        details:
          type: object
          required: [upperBound]
          properties:
            upperBound:
              type: integer
              description: |
                The largest `limit` allowed. Tulip does not document its value, so the bound in the
                example is an illustration.

    OffsetParamNonNegativeIntError:
      type: object
      title: generic.offsetParamNonNegativeInt
      description: The `offset` is not a whole number of 0 or more.
      required: [errorCode, message, retryable]
      properties:
        errorCode:
          type: string
          const: generic.offsetParamNonNegativeInt
        message:
          $ref: "#/components/schemas/ErrorMessage"
        retryable:
          $ref: "#/components/schemas/Retryable"

    InvalidFilterError:
      type: object
      title: userGroups.invalidFilter
      description: The `filter` is malformed, or uses more than `id`, `eq` and `or`.
      required: [errorCode, message, retryable]
      properties:
        errorCode:
          type: string
          const: userGroups.invalidFilter
        message:
          $ref: "#/components/schemas/ErrorMessage"
        retryable:
          $ref: "#/components/schemas/Retryable"

  examples:
    firstPage:
      summary: The first of ten pages
      value:
        items:
          - id: 78M2aGebq5MjhKafN
            name: Machine maintenance team
            description: Services and repairs the machines on every line.
            avatar: example-storage-key
            assignedUsersCount: 12
            created:
              at: "2022-11-21T07:59:10Z"
              by: { type: user, id: Zq4nT8wKc2HdLm7Rb }
            lastModified:
              at: "2024-03-04T15:20:00Z"
              by: { type: api-token, id: Jx6pW3sYe9BvNt5Fa }
        count: 10
        nextPage: https://your-instance.tulip.co/api/users/v1/user-groups?limit=1&offset=1
        errors: []
    archivedGroup:
      summary: An archived group, with every field
      value:
        items:
          - id: g56RCoZCtzv7borvp
            name: Line 3 night shift
            description: Ran line 3 until it was retired.
            avatar: example-storage-key
            assignedUsersCount: 0
            created:
              at: "2022-11-21T07:59:10Z"
              by: { type: instance-init }
            lastModified:
              at: "2024-06-28T16:00:00Z"
              by: { type: user, id: Zq4nT8wKc2HdLm7Rb }
            archived:
              at: "2024-06-28T16:00:00Z"
              by: { type: user, id: Zq4nT8wKc2HdLm7Rb }
        count: 1
        errors: []
    omittedRecord:
      summary: A page that leaves a record out
      value:
        items:
          - id: 78M2aGebq5MjhKafN
            name: Machine maintenance team
        count: 2
        errors:
          - errorCode: generic.internal
            message: The record could not be read.
            retryable: false
            details:
              id: invalidRecordId
    customerIdRequired:
      summary: generic.customerIdRequired
      value:
        errorCode: generic.customerIdRequired
        message: A customer ID is required.
        retryable: false
    workspaceIdRequired:
      summary: generic.workspaceIdRequired
      value:
        errorCode: generic.workspaceIdRequired
        message: A workspace ID is required.
        retryable: false
    invalidParams:
      summary: generic.invalidParams
      value:
        errorCode: generic.invalidParams
        message: The parameters are not valid.
        retryable: false
    invalidBodyJson:
      summary: http.invalidBodyJson
      value:
        errorCode: http.invalidBodyJson
        message: The body is not valid JSON.
        retryable: false
    invalidHeaders:
      summary: http.invalidHeaders
      value:
        errorCode: http.invalidHeaders
        message: The headers are not valid.
        retryable: false
    multiValueHeader:
      summary: http.multiValueHeader
      value:
        errorCode: http.multiValueHeader
        message: A header has more than one value.
        retryable: false
        details:
          headerName: authorization
    limitParamNonNegativeInt:
      summary: generic.limitParamNonNegativeInt
      value:
        errorCode: generic.limitParamNonNegativeInt
        message: The limit must be a non-negative integer.
        retryable: false
    limitParamBounds:
      summary: generic.limitParamBounds
      value:
        errorCode: generic.limitParamBounds
        message: Too large. 100 is made up.
        retryable: false
        details:
          upperBound: 100
    offsetParamNonNegativeInt:
      summary: generic.offsetParamNonNegativeInt
      value:
        errorCode: generic.offsetParamNonNegativeInt
        message: The offset must be a non-negative integer.
        retryable: false
    invalidFilter:
      summary: userGroups.invalidFilter
      value:
        errorCode: userGroups.invalidFilter
        message: The filter is not valid.
        retryable: false
