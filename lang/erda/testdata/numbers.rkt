#lang racket/base
;; Prints the value of each expression on standard input, or the class of its exception.
;; It applies one function at a time, since the compiler would regroup sums of constants.
(require racket/list)
(define-namespace-anchor here)
(define library (namespace-anchor->namespace here))

(define (evaluate e)
  (if (pair? e) (call (first e) (map evaluate (rest e))) e))

(define (call name args)
  ;; Erda looks at the types of the arguments first, and Racket at the divisor.
  (when (and (memq name '(quotient remainder modulo)) (not (andmap integer? args)))
    (raise-argument-error name "integer?" args))
  (define result (apply (eval name library) args))
  ;; 1+0i and 1@0 are real, but Erda does not read them.
  (when (and (number? result)
             (or (not (real? result))
                 (and (eq? name 'string->number) (regexp-match? #rx"i$|@" (first args)))))
    (raise 'complex))
  result)

(for ([e (in-port)])
  (displayln (with-handlers ([symbol? values]
                             [exn:fail:contract:divide-by-zero? (λ (_) "'by-zero")]
                             [exn:fail:contract? (λ (_) "'contract")])
               (format "~v" (evaluate e)))))
