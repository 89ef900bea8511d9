#lang racket
(define (dive depth k) (if (zero? depth) (raise k) (add1 (dive (sub1 depth) k))))
(define (rounds k sum) (if (zero? k) sum (rounds (sub1 k) (+ sum (with-handlers ([(λ (n) #t) (λ (n) n)]) (dive 1000 k))))))
(rounds 30000 0)
