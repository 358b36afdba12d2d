arazzo: 1.0.1

info:
  title: Does a server behave as the spec says?
  version: 1.0.0
  description: |
    Read-only requests, run by `npm run spec:verify`. Besides the criteria here, each answer's
    status, content type and body are checked against the spec. A failed step ends only its own
    workflow.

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
      - stepId: nextPage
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
      - stepId: filter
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
        operationId: *list
        successCriteria:
          - condition: $statusCode == 200
          - context: $response.body
            type: jsonpath
            condition: $[?!@.items[?@.archived]]
      - stepId: archived
        operationId: *list
        parameters:
          - { in: query, name: archived, value: true }
        successCriteria:
          - condition: $statusCode == 200
          - context: $response.body
            type: jsonpath
            condition: $[?!@.items[?!@.archived]]

  - workflowId: badFilter
    summary: A filter on a field other than id is refused.
    inputs: *credentials
    parameters: *authorized
    steps:
      - stepId: badFilter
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
        operationId: *list
        parameters:
          - { in: header, name: Authorization, value: Basic d3Jvbmc6d3Jvbmc= }
        successCriteria:
          - condition: $statusCode == 401
