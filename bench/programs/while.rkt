#lang racket
(define (row i j total) (if (= j i) total (row i (add1 j) (if (= (+ j j) i) (sub1 total) (+ total j)))))
(define (rows i total) (if (= i 8000) total (rows (add1 i) (row i 0 total))))
(rows 0 0)
