repos:
  - repo: ../optbind # the URL or path of your clone of optbind
    rev: main # better, a commit
    hooks:
      - id: optbind-check
