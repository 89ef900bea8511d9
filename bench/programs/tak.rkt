#lang racket
(define (tak x y z) (if (< y x) (tak (tak (sub1 x) y z) (tak (sub1 y) z x) (tak (sub1 z) x y)) z))
(tak 34 22 12)
