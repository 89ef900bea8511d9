#lang racket/base
;; Reads lists of an input and a program, and writes a line of what Racket prints for each. Bytes are in hexadecimal.
(require file/sha1)

(define namespace (make-base-namespace))
(eval '(begin (require racket/match (only-in racket/list empty? cons?)) (define (add2 n) (+ n 2))) namespace)
;; Racket 8.7 takes the wrong clause when it inlines a call such as ((case-lambda [(a . r) 1] [r 2]) 0), so hide the procedure.
(eval '(begin (require (only-in racket/base [case-lambda visible-case-lambda]))
              (define hide values)
              (define-syntax-rule (case-lambda clause ...) (hide (visible-case-lambda clause ...))))
      namespace)

(for ([request (in-port)])
  (define output (open-output-bytes))
  (define program (eval `(lambda () ,@(cdr request)) namespace))
  (parameterize ([current-input-port (open-input-bytes (hex-string->bytes (car request)))]
                 [current-output-port output])
    (with-handlers ([(lambda (_) #t) (lambda (_) (displayln "err"))])
      (define answer (program))
      (unless (void? answer) (println answer))))
  (displayln (bytes->hex-string (get-output-bytes output))))
