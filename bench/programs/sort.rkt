#lang racket
(define (insert x list)
  (if (if (empty? list) #f (< (car list) x)) (cons (car list) (insert x (cdr list))) (cons x list)))
(define (scatter k x list) (if (zero? k) list (scatter (sub1 k) (if (< x 3823) (+ x 6184) (- x 3823)) (insert x list))))
(define (rounds k sum) (if (zero? k) sum (rounds (sub1 k) (+ sum (car (scatter 1000 k '()))))))
(rounds 50 0)
