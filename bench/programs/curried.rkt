#lang racket
(define (ack m)
  (λ (n) (if (zero? m) (add1 n) (if (zero? n) ((ack (sub1 m)) 1) ((ack (sub1 m)) ((ack m) (sub1 n)))))))
(define (rounds k sum) (if (zero? k) sum (rounds (sub1 k) (+ sum ((ack 3) 7)))))
(rounds 80 0)
