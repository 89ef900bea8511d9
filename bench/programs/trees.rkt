#lang racket
(define (make depth) (if (zero? depth) '() (cons (make (sub1 depth)) (make (sub1 depth)))))
(define (count tree) (if (empty? tree) 0 (add1 (+ (count (car tree)) (count (cdr tree))))))
(define (rounds k sum) (if (zero? k) sum (rounds (sub1 k) (+ sum (count (make 12))))))
(let ((big (make 21))) (+ (rounds 2000 0) (count big)))
