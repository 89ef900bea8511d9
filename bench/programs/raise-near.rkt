#lang racket
(define (dive depth k) (if (zero? depth) (raise k) (add1 (dive (sub1 depth) k))))
(define (rounds k sum) (if (zero? k) sum (rounds (sub1 k) (+ sum (with-handlers ([(λ (n) #t) (λ (n) n)]) (dive 3 k))))))
(rounds 3000000 0)
