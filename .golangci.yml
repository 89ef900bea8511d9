version: "2"

linters:
  default: standard
  enable:
    - asasalint
    - bidichk
    - bodyclose
    - copyloopvar
    - durationcheck
    - errorlint
    - gocheckcompilerdirectives
    - misspell
    - nilnesserr
    - nolintlint
    - nosprintfhostport
    - reassign
    - revive
    - usestdlibvars
    - usetesting
    - wastedassign
  settings:
    errorlint:
      # Some errors are quoted or asserted on purpose, so that a program's error cannot pass for a fault of ours.
      errorf: false
      asserts: false
    misspell:
      # The tests of "did you mean" need a misspelling.
      ignore-rules: [lenght]
    revive:
      rules:
        - name: context-keys-type
        - name: error-naming
        - name: exported
          arguments: [disable-stuttering-check]
        - name: increment-decrement
        - name: package-comments
        - name: range
        - name: receiver-naming
        - name: time-naming
        - name: var-declaration
  exclusions:
    rules:
      # Registers and instructions read best several to a line.
      - linters: [revive]
        text: should have its own declaration
      # Only a name that users can import must have a comment.
      - linters: [revive]
        path: (^|/)internal/
        text: should have comment

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
