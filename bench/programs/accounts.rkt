#lang racket
(define (open balance)
  (let ((place (make-vector 1 balance)))
    (cons (λ (n) (vector-set! place 0 (+ (vector-ref place 0) n))) (λ () (vector-ref place 0)))))
(define (fill a k) (if (zero? k) ((cdr a)) (begin ((car a) k) (fill a (sub1 k)))))
(define (rounds i sum) (if (zero? i) sum (rounds (sub1 i) (+ sum (fill (open i) 10)))))
(rounds 3000000 0)
