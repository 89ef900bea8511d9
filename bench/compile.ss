;; Compiles a twin as a whole program, so that Chez knows its definitions are never assigned.
(let ([source (car (command-line-arguments))] [out (cadr (command-line-arguments))])
  (let ([text (call-with-input-file source get-string-all)])
    (call-with-output-file source (lambda (port) (put-string port "(import (chezscheme))\n") (put-string port text)) 'replace))
  (optimize-level 2)
  (compile-program source out))
