#lang racket
; Looks up keys in a table of pairs. A missing key is raised, and a handler explains it.
(define (lookup key table)
  (match table
    ['() (raise key)]
    [(cons (cons k v) more) (if (eq? k key) v (lookup key more))]))

(define (map f xs)
  (match xs
    ['() '()]
    [(cons x more) (cons (f x) (map f more))]))

(let ((table (map (λ (n) (cons n (+ n n))) (cons 5 (cons 10 '())))))
  (with-handlers ([(λ (key) (< 5 key))
                   (λ (key) (cons (lookup 10 table) (cons "no key" (cons key '()))))])
    (lookup 7 table)))
