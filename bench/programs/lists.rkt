#lang racket
(define (upto n list) (if (zero? n) list (upto (sub1 n) (cons n list))))
(define (turn list done) (if (empty? list) done (turn (cdr list) (cons (car list) done))))
(define (rounds big k sum) (if (zero? k) sum (rounds big (sub1 k) (+ sum (car (turn big '()))))))
(rounds (upto 2000000 '()) 6 0)
