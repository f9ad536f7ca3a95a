databaseChangeLog:
  - changeSet:
      id: flowstate
      author: flowstate
      runOnChange: true
      changes:
        - sqlFile:
            path: META-INF/flowstate/${vendor}/R__flowstate.sql
