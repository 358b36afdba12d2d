arazzo: 1.0.1

info:
  title: Does a server behave as the spec says?
  version: 1.0.0
  description: |
    Read-only requests, run by `npm run spec:verify`. Besides the criteria here, each answer's
    status, content type and body are checked against the spec. If a step's criteria fail, the
    report gives its description. The report also reads the answers by their `stepId`.

sourceDescriptions:
  - name: tulip
    type: openapi
    url: openapi.yaml

workflows:
  - workflowId: paging
    summary: A page of one group, another group on the next page, and a filter for the first.
    inputs: &credentials
      type: object
      properties:
        token: { type: string, format: password }
    parameters: &authorized
      - { in: header, name: Authorization, value: "Basic {$inputs.token}" }
    steps:
      - stepId: firstPage
        description: With limit=1, a page should hold at most one group.
        operationId: &list $sourceDescriptions.tulip.listUserGroups
        parameters:
          - { in: query, name: limit, value: 1 }
        successCriteria:
          - condition: $statusCode == 200
          - condition: $response.body#/items/length <= 1
        outputs:
          items: $response.body#/items
        onSuccess:
          - name: noGroupToGoOnWith
            type: end
            criteria:
              - condition: $response.body#/items/length == 0
        # One run should show every difference, so the later steps run after a failure too.
        onFailure:
          - name: goOn
            type: goto
            stepId: nextPage
            criteria:
              - condition: $response.body#/items/length > 0
      - stepId: nextPage
        description: With offset=1, a page should start at the second group.
        operationId: *list
        parameters:
          - { in: query, name: limit, value: 1 }
          - { in: query, name: offset, value: 1 }
        successCriteria:
          - condition: $statusCode == 200
          - context: $response.body
            type: jsonpath
            condition: $[?!@.items[?@.id == '{$steps.firstPage.outputs.items#/0/id}']]
          - context: $response.body
            type: jsonpath
            condition: $[?@.items[0] || @.errors[0] || !(@.count > 1)]
        onFailure:
          - { name: goOn, type: goto, stepId: filter }
      - stepId: filter
        description: A filter on the first group's ID should give that group alone.
        operationId: *list
        parameters:
          - { in: query, name: filter, value: "id eq '{$steps.firstPage.outputs.items#/0/id}'" }
        successCriteria:
          - condition: $statusCode == 200
          - condition: $response.body#/items/length == 1
          - condition: $response.body#/items/0/id == $steps.firstPage.outputs.items#/0/id

  - workflowId: archived
    summary: Live and archived groups come apart. We assume that only the latter have `archived`.
    inputs: *credentials
    parameters: *authorized
    steps:
      - stepId: live
        description: By default, no group should have a value for `archived`.
        operationId: *list
        successCriteria:
          - condition: $statusCode == 200
          - context: $response.body
            type: jsonpath
            condition: $[?!@.items[?@.archived && @.archived != null]]
        onFailure:
          - { name: goOn, type: goto, stepId: archived }
      - stepId: archived
        description: With archived=true, every group should have a value for `archived`.
        operationId: *list
        parameters:
          - { in: query, name: archived, value: true }
        successCriteria:
          - condition: $statusCode == 200
          - context: $response.body
            type: jsonpath
            condition: $[?!@.items[?!@.archived || @.archived == null]]

  - workflowId: badFilter
    summary: A filter on a field other than id is refused.
    inputs: *credentials
    parameters: *authorized
    steps:
      - stepId: badFilter
        description: A filter on name should get a 400 with userGroups.invalidFilter.
        operationId: *list
        parameters:
          - { in: query, name: filter, value: "name eq 'x'" }
        successCriteria:
          - condition: $statusCode == 400
          - condition: $response.body#/errorCode == 'userGroups.invalidFilter'

  - workflowId: badCredentials
    summary: A made-up key and secret, "wrong:wrong", are refused.
    steps:
      - stepId: badCredentials
        description: A made-up key and secret should get a 401.
        operationId: *list
        parameters:
          - { in: header, name: Authorization, value: Basic d3Jvbmc6d3Jvbmc= }
        successCriteria:
          - condition: $statusCode == 401

  # Last, since Redocly takes seconds over a large page, and an idle connection may close meanwhile.
  - workflowId: largeLimit
    summary: The answer to a large `limit` shows the largest one.
    inputs: *credentials
    parameters: *authorized
    steps:
      - stepId: largeLimit
        description: A large limit should get a page or a 400.
        operationId: *list
        parameters:
          - { in: query, name: limit, value: 1001 }
        successCriteria:
          - condition: $statusCode == 200 || $statusCode == 400
