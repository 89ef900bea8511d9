#lang racket
;; Lazy streams, whose tails are computed once and then kept in a vector.
(define (later f) (vector #f f))
(define (now p)
  (begin (if (vector-ref p 0) (void) (begin (vector-set! p 1 ((vector-ref p 1))) (vector-set! p 0 #t)))
         (vector-ref p 1)))
(define (from n) (cons n (later (λ () (from (add1 n))))))
(define (zip-with f a b) (cons (f (car a) (car b)) (later (λ () (zip-with f (now (cdr a)) (now (cdr b)))))))
(define (scan f sum s) (cons sum (later (λ () (scan f (f sum (car s)) (now (cdr s)))))))
(define (alternate s) (cons (car s) (later (λ () (alternate (now (cdr (now (cdr s)))))))))
(define (total n s sum) (if (zero? n) sum (total (sub1 n) (now (cdr s)) (+ sum (car s)))))
(define (add a b) (+ a b))
(define (subtract a b) (- a b))
(define (rounds k sum)
  (if (zero? k) sum
      (let ((numbers (from k)))
        (rounds (sub1 k) (total 200 (zip-with subtract (scan add 0 numbers) (alternate numbers)) sum)))))
(rounds 1500 0)
