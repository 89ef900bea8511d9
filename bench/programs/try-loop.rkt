#lang racket
(define (at row i) (if (< i (vector-length row)) (vector-ref row i) (raise i)))
(define (loop row k i sum)
  (if (zero? k) sum
      (loop row (sub1 k) (if (= i 3) 0 (add1 i)) (+ sum (with-handlers ([(λ (n) #t) (λ (n) n)]) (at row i))))))
(loop (vector 5 7 9) 16000000 0 0)
